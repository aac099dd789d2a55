#include "kernels/count_statistics.h"

#include <algorithm>
#include <cmath>

#include "problem/error.h"

namespace plp {
namespace {

// Bonuses are rounded to 1 / this of a person.
constexpr int64_t kScoreUnit = 1024;

// An infinite aim, or NaN, is one that no count reaches.
int64_t wholeAim(double aim) {
  return static_cast<int64_t>(aim < 2 * kMaxRows ? std::floor(std::max(aim, -2 * kMaxRows))
                                                 : 2 * kMaxRows);
}

}  // namespace

PrivateCounts excessOf(const PrivateCounts& counts, double aim, const Vector& groupAims) {
  require(static_cast<size_t>(groupAims.size()) <= counts.byGroup.size(), "counts by group");
  PrivateCounts excess;
  for (size_t k = 0; k < counts.values.size(); ++k) {
    int64_t worst = counts.values[k] - wholeAim(aim);
    for (int group = 0; group < groupAims.size(); ++group) {
      worst = std::max(worst, counts.byGroup[group][k] - wholeAim(groupAims[group]));
    }
    excess.values.push_back(worst);
  }
  return excess;
}

PrivateScores boldestScores(const PrivateCounts& excess) {
  PrivateScores scores{excess.values, 1};
  int64_t bolderRoom = 0;
  for (size_t k = scores.values.size(); k-- > 0;) {
    scores.values[k] = -std::max(bolderRoom, excess.values[k]);
    bolderRoom = std::max(bolderRoom, 1 - excess.values[k]);
  }
  return scores;
}

PrivateScores quantileScores(PrivateCounts falling, double aim) {
  std::reverse(falling.values.begin(), falling.values.end());
  PrivateScores scores = boldestScores(excessOf(falling, aim));
  std::reverse(scores.values.begin(), scores.values.end());
  return scores;
}

PrivateScores withinScores(const PrivateCounts& excess) {
  PrivateScores scores{{}, 1};
  for (const int64_t over : excess.values) scores.values.push_back(std::min<int64_t>(0, -over));
  return scores;
}

PrivateScores fewestScores(const PrivateCounts& counts) {
  PrivateScores scores{{}, 1};
  for (const int64_t count : counts.values) scores.values.push_back(-count);
  return scores;
}

PrivateScores combined(PrivateScores first, int weight, const PrivateScores& second) {
  for (size_t k = 0; k < first.values.size(); ++k) first.values[k] += weight * second.values[k];
  first.sensitivity += std::abs(weight) * second.sensitivity;
  return first;
}

PrivateScores withBonus(const PrivateScores& scores, const Vector& bonus) {
  require(static_cast<size_t>(bonus.size()) == scores.values.size(), "a bonus for each score");
  PrivateScores sum{{}, scores.sensitivity * kScoreUnit};
  for (size_t k = 0; k < scores.values.size(); ++k) {
    const double wanted = bonus[static_cast<Eigen::Index>(k)] * sum.sensitivity;
    const double added = std::isnan(wanted) ? 0 : std::clamp(wanted, -0x1p60, 0x1p60);
    sum.values.push_back(scores.values[k] * kScoreUnit + static_cast<int64_t>(added));
  }
  return sum;
}

}  // namespace plp
