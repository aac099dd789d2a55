#include "kernels/curve_counts.h"

#include <algorithm>

#include "kernels/row_judge.h"
#include "problem/error.h"

namespace plp {
namespace {

// The points from `first` up to `end`.
struct Run {
  uint16_t first;
  uint16_t end;
};

// How many runs leave out each point, by group.
class RunCounter {
 public:
  RunCounter(size_t groups, size_t points) : changes_(groups, std::vector<int64_t>(points + 1)) {}

  void add(size_t group, Run run) {
    std::vector<int64_t>& changes = changes_[group];
    ++changes[0];
    if (run.first >= run.end) return;
    --changes[run.first];
    ++changes[run.end];
  }

  PrivateCounts counts() {
    for (std::vector<int64_t>& changes : changes_) {
      changes.pop_back();
      for (size_t k = 1; k < changes.size(); ++k) changes[k] += changes[k - 1];
    }
    return PrivateCounts::of(changes_);
  }

 private:
  std::vector<std::vector<int64_t>> changes_;
};

class RunFinder {
 public:
  RunFinder(const RowStore& store, double tolerance, const Points& points, size_t anchor)
      : judge_(store, tolerance, points),
        anchor_(static_cast<int>(anchor)),
        size_(static_cast<int>(points.size())) {}

  // Narrows each owner's run, or with no `people` counts each row's.
  [[gnu::noinline]] void add(const RowBlock& block, std::vector<Run>& people, RunCounter& counter) {
    mark(block, anchor_, atAnchor_);
    findChanges(block, 0, below_);
    findChanges(block, size_ - 1, above_);
    for (size_t row = 0; row < block.rows(); ++row) {
      const auto afterBelow = static_cast<uint16_t>(anchor_ + 1 - below_[row]);
      const auto atAbove = static_cast<uint16_t>(anchor_ + above_[row]);
      Run run{afterBelow, atAbove};
      if (atAnchor_[row] != 0) {
        run = afterBelow > 0 ? Run{0, afterBelow} : Run{atAbove, static_cast<uint16_t>(size_)};
      }
      if (people.empty()) {
        counter.add(block.groupOf(row), run);
      } else {
        Run& shared = people[block.people[row]];
        shared = {std::max(shared.first, run.first), std::min(shared.end, run.end)};
      }
    }
  }

 private:
  void mark(const RowBlock& block, int point, RowList& violated) {
    const size_t count = judge_.listViolated(block, static_cast<size_t>(point), rows_);
    violated.fill(0);
    for (size_t k = 0; k < count; ++k) violated[rows_[k]] = 1;
  }

  // For each row, the distance from the anchor towards `end` at which its verdict changes; one more
  // than the way to the end if it is the same there.
  void findChanges(const RowBlock& block, int end, RowList& distances) {
    const auto length = static_cast<uint32_t>(std::abs(end - anchor_));
    distances.fill(length + 1);
    if (length == 0) return;
    mark(block, end, verdicts_);
    size_t count = 0;
    for (uint32_t row = 0; row < block.rows(); ++row) {
      if (verdicts_[row] == atAnchor_[row]) continue;
      rows_[count++] = row;
      distances[row] = 1;
    }
    for (uint32_t span = length; span > 1; span -= span / 2) {
      for (size_t k = 0; k < count; ++k) {
        const uint32_t distance = distances[rows_[k]] + span / 2 - 1;
        points_[k] = end > anchor_ ? anchor_ + distance : anchor_ - distance;
      }
      judge_.judge(block, rows_, points_, count, verdicts_);
      for (size_t k = 0; k < count; ++k) {
        if (verdicts_[k] == atAnchor_[rows_[k]]) distances[rows_[k]] += span / 2;
      }
    }
  }

  RowJudge judge_;
  int anchor_;
  int size_;
  RowList atAnchor_{};
  RowList below_{};
  RowList above_{};
  RowList rows_{};
  RowList points_{};
  RowList verdicts_{};
};

}  // namespace

[[gnu::cold]] PrivateCounts countOnCurve(const PrivateRows& rows, const Points& points,
                                         size_t anchor, const CountScope& scope) {
  require(points.size() < UINT16_MAX, "a curve whose points 16 bits can number");
  RunCounter counter(rows.groupSizes.size(), points.size());
  std::vector<Run> people(rows.groupOfPerson.size(), {0, static_cast<uint16_t>(points.size())});
  for (const RowStore& store : rows.sides) {
    if (scope.side.value_or(store.side) != store.side) continue;
    RunFinder finder(store, rows.tolerance, points, anchor);
    for (const RowBlock& block : store.blocks) {
      if (!scope.sample.takes(block.pile)) continue;
      finder.add(block, people, counter);
      rows.context->worked(16 * workOf(block));
    }
  }
  for (size_t person = 0; person < people.size(); ++person) {
    counter.add(rows.groupOfPerson[person], people[person]);
  }
  return counter.counts();
}

}  // namespace plp
