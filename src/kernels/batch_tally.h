#pragma once

#include <array>
#include <optional>

#include "kernels/private_rows.h"
#include "kernels/row_gauge.h"
#include "kernels/row_judge.h"
#include "queries/choice.h"

namespace plp {

// For one group and each of a batch of points: the people who miss out there, and those who first
// do there. Each person is judged on their own rows alone.
struct Tally {
  static constexpr size_t kPoints = 32;

  std::array<int64_t, kPoints> each{};
  std::array<int64_t, kPoints> first{};
};

// The largest, or else the least, value of each variable among the points.
Vector cornerOf(const Points& points, bool largest);

// Judges blocks of rows, exactly, at up to Tally::kPoints points.
class BatchTally {
 public:
  BatchTally(const PrivateRows& rows, const Points& points);
  BatchTally(const BatchTally&) = delete;  // the judges refer to its points
  BatchTally& operator=(const BatchTally&) = delete;

  // `side` is an index into the rows' sides. Returns the number of products beyond one a row.
  size_t add(size_t side, const RowBlock& block);

  // Adds a row that is a person, and is violated at every point.
  void addViolated(size_t group) { ++alwaysViolated_[group]; }

  // By group. Call it once.
  std::vector<Tally> finish();

 private:
  // Bit k says that point k is violated.
  using Mask = uint32_t;

  // As RowJudge::judge, for rows of the block that was measured last. Returns the products taken.
  size_t judgeAt(size_t side, const RowBlock& block, size_t point, const RowList& rows,
                 size_t count, RowList& violated);
  void count(size_t group, Mask mask);

  const PrivateRows& rows_;
  size_t size_;
  // For each side, the points and then their riskiest corner: a row that holds there holds at all.
  std::array<Points, 2> points_;
  std::array<std::optional<RowJudge>, 2> judges_;
  std::array<std::optional<RowGauge>, 2> gauges_;
  std::vector<Mask> people_;
  std::vector<Tally> groups_;
  std::vector<int64_t> alwaysViolated_;  // by group
};

}  // namespace plp
