#include "kernels/count_statistics.h"

#include <algorithm>
#include <cmath>

#include "problem/error.h"

namespace plp {
namespace {

// Counts are released in these units, so that rounding sigma up to an integer wastes nothing.
constexpr int64_t kCountUnit = 1024;

}  // namespace

PrivateScores quantileScores(const PrivateCounts& counts, Side side, double aim) {
  const auto rank = static_cast<int64_t>(std::floor(aim));
  const size_t links = counts.values.size();
  PrivateScores scores{{}, 1};
  for (size_t link = 0; link < links; ++link) {
    int64_t distance = std::max<int64_t>(0, counts.values[link] - rank);
    const bool riskiest = side == Side::Packing ? link + 1 == links : link == 0;
    if (!riskiest) {
      const size_t riskier = side == Side::Packing ? link + 1 : link - 1;
      distance = std::max(distance, rank + 1 - counts.values[riskier]);
    }
    scores.values.push_back(-distance);
  }
  return scores;
}

PrivateScores fewestViolationsScores(const PrivateCounts& counts) {
  PrivateScores scores{{}, 1};
  for (const int64_t count : counts.values) scores.values.push_back(-count);
  return scores;
}

PrivateScores excessScores(const PrivateCounts& counts, double aim) {
  const auto rank = static_cast<int64_t>(std::floor(aim));
  PrivateScores scores{{}, 1};
  for (const int64_t count : counts.values) {
    scores.values.push_back(std::min<int64_t>(0, rank - count));
  }
  return scores;
}

PrivateScores withBonus(const PrivateScores& scores, const Vector& bonus) {
  require(static_cast<size_t>(bonus.size()) == scores.values.size(), "a bonus for each score");
  PrivateScores sum{{}, scores.sensitivity * kCountUnit};
  for (size_t k = 0; k < scores.values.size(); ++k) {
    const double wanted = bonus[static_cast<Eigen::Index>(k)] * sum.sensitivity;
    const double added = std::isnan(wanted) ? 0 : std::clamp(wanted, -0x1p60, 0x1p60);
    sum.values.push_back(scores.values[k] * kCountUnit + static_cast<int64_t>(added));
  }
  return sum;
}

PrivateScores bestOfEach(const std::vector<PrivateScores>& groups) {
  PrivateScores best{{}, groups.front().sensitivity};
  for (const PrivateScores& group : groups) {
    require(group.sensitivity == best.sensitivity, "groups of scores in the same units");
    best.values.push_back(*std::max_element(group.values.begin(), group.values.end()));
  }
  return best;
}

PrivateSums singleCount(const PrivateCounts& counts) {
  require(counts.values.size() == 1, "one count");
  return {{counts.values[0] * kCountUnit}, kCountUnit, kCountUnit};
}

PrivateSums flipHistogram(const PrivateCounts& counts, Side side, int64_t rows) {
  std::vector<int64_t> rising = counts.values;
  if (side == Side::Covering) std::reverse(rising.begin(), rising.end());
  rising.push_back(rows);
  PrivateSums bins{{}, std::sqrt(2.0) * kCountUnit, kCountUnit};
  int64_t before = 0;
  for (const int64_t count : rising) {
    bins.values.push_back((count - before) * kCountUnit);
    before = count;
  }
  return bins;
}

}  // namespace plp
