#pragma once

#include <array>
#include <optional>

#include "kernels/private_rows.h"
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

// Judges blocks of rows, exactly, at up to Tally::kPoints points.
class BatchTally {
 public:
  BatchTally(const PrivateRows& rows, const Points& points);
  BatchTally(const BatchTally&) = delete;  // the judges refer to its points
  BatchTally& operator=(const BatchTally&) = delete;

  // A row that holds here holds at every point. `side` is an index into the rows' sides.
  [[nodiscard]] const Vector& riskiest(size_t side) const { return points_[side].back(); }

  // Returns the number of products beyond one a row.
  size_t add(size_t side, const RowBlock& block);

  // By group. Call it once.
  std::vector<Tally> finish();

 private:
  // Bit k says that point k is violated.
  using Mask = uint32_t;

  void count(size_t group, Mask mask);

  const PrivateRows& rows_;
  std::array<Points, 2> points_;
  std::array<std::optional<RowJudge>, 2> judges_;
  std::vector<Mask> people_;
  std::vector<Tally> groups_;
};

}  // namespace plp
