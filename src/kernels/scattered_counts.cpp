#include "kernels/scattered_counts.h"

#include <algorithm>
#include <bit>

#include "kernels/row_judge.h"
#include "problem/error.h"

namespace plp {
namespace {

// Bit k says that point k of a batch is violated.
using Mask = uint32_t;
constexpr size_t kBatch = 32;

// For one group and each point: the people who miss out there, and those who first do there.
struct Tally {
  std::array<int64_t, kBatch> each{};
  std::array<int64_t, kBatch> first{};

  void add(Mask mask) {
    if (mask != 0) ++first[std::countr_zero(mask)];
    for (; mask != 0; mask &= mask - 1) ++each[std::countr_zero(mask)];
  }
};

// The judge's last point is at least as risky as the `points` others, so it screens the rows.
// Returns the number of products beyond one a row.
[[gnu::noinline]] size_t judgeBlock(RowJudge& judge, const RowBlock& block, size_t points,
                                    std::vector<Mask>& people, std::vector<Tally>& groups) {
  RowJudge::RowList suspects;
  const size_t count = judge.listViolated(block, points, suspects);
  RowJudge::RowList same;
  RowJudge::RowList violated;
  std::array<Mask, kBlockRows> masks{};
  for (uint32_t point = 0; point < points; ++point) {
    std::fill_n(same.begin(), count, point);
    judge.judge(block, suspects, same, count, violated);
    for (size_t k = 0; k < count; ++k) masks[k] |= violated[k] << point;
  }
  for (size_t k = 0; k < count; ++k) {
    if (people.empty()) {
      groups[block.groupOf(suspects[k])].add(masks[k]);
    } else {
      people[block.people[suspects[k]]] |= masks[k];
    }
  }
  return count * points;
}

[[gnu::cold]] std::vector<Tally> tallyBatch(const PrivateRows& rows, Points batch, Sample sample) {
  std::vector<Tally> groups(rows.groupSizes.size());
  const size_t points = batch.size();
  if (points == 0) return groups;
  std::vector<Mask> people(rows.groupOfPerson.size());
  for (const RowStore& store : rows.sides) {
    Vector riskiest = batch.front();
    for (const Vector& x : batch) {
      riskiest = store.side == Side::Packing ? Vector(riskiest.max(x)) : Vector(riskiest.min(x));
    }
    batch.push_back(riskiest);
    RowJudge judge(store, rows.tolerance, batch);
    for (const RowBlock& block : store.blocks) {
      if (!sample.takes(block.pile)) continue;
      rows.context->worked(workWith(block, judgeBlock(judge, block, points, people, groups)));
    }
    batch.pop_back();
  }
  for (size_t person = 0; person < people.size(); ++person) {
    groups[rows.groupOfPerson[person]].add(people[person]);
  }
  return groups;
}

}  // namespace

[[gnu::cold]] PrivateCounts countScattered(const PrivateRows& rows, const Points& points,
                                           Sample sample) {
  std::vector<std::vector<int64_t>> counts(rows.groupSizes.size());
  for (size_t first = 0; first < points.size(); first += kBatch) {
    const size_t size = std::min(kBatch, points.size() - first);
    const std::vector<Tally> groups =
        tallyBatch(rows, {points.data() + first, points.data() + first + size}, sample);
    for (size_t group = 0; group < groups.size(); ++group) {
      for (size_t k = 0; k < size; ++k) counts[group].push_back(groups[group].each[k]);
    }
  }
  return PrivateCounts::of(counts);
}

[[gnu::cold]] PrivateSums sumWords(const PrivateRows& rows, const LadderQuery& query) {
  const size_t rungs = query.rungs.size();
  require(rungs <= kBatch && query.words.size() == rungs + 1, "a word for each outcome");
  std::vector<Vector> words;
  for (const Vector& word : query.words) {
    require(word.size() == query.words[0].size() && (word.abs() <= 1).all(), "words of one size");
    words.emplace_back((word * kWordUnit).round());
  }
  const std::vector<Tally> groups = tallyBatch(rows, query.rungs, {});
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
