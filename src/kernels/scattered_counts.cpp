#include "kernels/scattered_counts.h"

#include <algorithm>

#include "problem/error.h"

namespace plp {

std::vector<Tally> tallyStored(const PrivateRows& rows, const Points& batch, Sample sample) {
  if (batch.empty()) return std::vector<Tally>(rows.groupSizes.size());
  BatchTally tally(rows, batch);
  for (size_t side = 0; side < rows.sides.size(); ++side) {
    for (const RowBlock& block : rows.sides[side].blocks) {
      if (sample.takes(block.pile)) rows.context->worked(workWith(block, tally.add(side, block)));
    }
  }
  return tally.finish();
}

PrivateCounts countScattered(const PrivateRows& rows, const Points& points, Sample sample) {
  std::vector<std::vector<int64_t>> counts(rows.groupSizes.size());
  for (size_t first = 0; first < points.size(); first += Tally::kPoints) {
    const size_t size = std::min(Tally::kPoints, points.size() - first);
    const std::vector<Tally> groups =
        tallyStored(rows, {points.data() + first, points.data() + first + size}, sample);
    for (size_t group = 0; group < groups.size(); ++group) {
      for (size_t k = 0; k < size; ++k) counts[group].push_back(groups[group].each[k]);
    }
  }
  return PrivateCounts::of(counts);
}

PrivateSums sumWords(const PrivateRows& rows, const LadderQuery& query,
                     const std::vector<Tally>& groups) {
  const size_t rungs = query.rungs.size();
  require(rungs <= Tally::kPoints && query.words.size() == rungs + 1, "a word for each outcome");
  std::vector<Vector> words;
  for (const Vector& word : query.words) {
    require(word.size() == query.words[0].size() && (word.abs() <= 1).all(), "words of one size");
    words.emplace_back((word * kWordUnit).round());
  }
  const auto length = static_cast<size_t>(words[0].size());
  PrivateSums sums{std::vector<int64_t>(length * (query.byGroup ? groups.size() : 1)),
                   reachOf(words, query.byGroup, rows.neighbours), kWordUnit};
  for (size_t group = 0; group < groups.size(); ++group) {
    int64_t* sum = &sums.values[query.byGroup ? group * length : 0];
    int64_t left = rows.groupSizes[group];
    for (size_t outcome = 0; outcome <= rungs; ++outcome) {
      const int64_t people = outcome < rungs ? groups[group].first[outcome] : left;
      left -= people;
      const double* word = words[outcome].data();
      for (size_t k = 0; k < length; ++k) sum[k] += people * static_cast<int64_t>(word[k]);
    }
  }
  return sums;
}

}  // namespace plp
