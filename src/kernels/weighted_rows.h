// The private state of Algorithms 1 to 4 for one side, and the scores that their oracles use.
#pragma once

#include <span>
#include <vector>

#include "kernels/column_block.h"
#include "privacy/mechanisms.h"

namespace plp {

// <gradient, A 1_j> for each column j, as exact integers. `unit` of them stand for 1.
struct ColumnSums {
  std::span<const uint64_t> values;
  double unit;
  double sensitivity;
};

// The loads A y of the normalised rows, under smax^U for packing or smin^U for covering.
class WeightedRows {
 public:
  WeightedRows(const RowStore& store, const Normalisation& normalisation,
               const Weighting& weighting, Context& context);

  // y[column] += step. Both are public, so a row's load depends on that row alone.
  void advance(size_t column, double step);

  // Valid until the next call.
  //
  // Sensitivity (kCap + slack) kLargest, which is about width / s. Let the replaced row have weight
  // w before and w' after, and say the threshold falls; the other case is its mirror image. Then
  // no other weight falls, and as both totals are within slack / 2 of the same number, together
  // they rise by at most w - w' + slack. Entries are in [0, kLargest], so a sum rises by at most
  // (w - w' + slack + w') kLargest and falls by at most w kLargest. And w <= kCap.
  ColumnSums columnSums();

  [[nodiscard]] Side side() const { return side_; }

 private:
  Side side_;
  Weighting weighting_;
  Context& context_;
  TruncatedSoftmax softmax_;
  std::vector<ColumnBlock> blocks_;
  std::vector<uint64_t> sums_;
};

// The scores of PackingOracle (minus the sums) or CoveringOracle (the sums), for the given columns.
// `scores` is reused, so that a round allocates nothing.
void scoreColumns(const ColumnSums& sums, Side side, std::span<const size_t> columns,
                  PrivateScores& scores);

// The scores of MPCOracle: ln(covering / packing), after the shift. The packing sum counts as no
// less than the shift, which bounds the sensitivity by width / (s shift).
void scoreRatios(const ColumnSums& packing, const ColumnSums& covering, Shift shift,
                 std::span<const size_t> columns, PrivateScores& scores);

}  // namespace plp
