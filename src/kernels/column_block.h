// A block of normalised rows, clamped, rounded to 15 bits and laid out by column.
#pragma once

#include <span>
#include <vector>

#include "kernels/normalised_rows.h"
#include "kernels/truncated_softmax.h"

namespace plp {

// Whatever the rows hold, every entry is a whole number from 0 to kLargest, and depends on its own
// row alone. A row keeps the form and the place that it has in its RowBlock.
class ColumnBlock {
 public:
  // Stands for the width. It is the most that a signed 16-bit product takes.
  static constexpr int32_t kLargest = 32767;

  // Sets met[row] to 1 for a covering row that needs nothing more, and the rest of `met` to 0.
  ColumnBlock(const RowBlock& block, RowNormaliser& normaliser, double width, Excess excess,
              BlockInts& met);

  // One row with `entry` in every column.
  static ColumnBlock ofOneRow(size_t cols, double entry, double width);

  void readColumn(size_t column, BlockInts& entries) const;

  // sums[j] += the sum over rows of weight * entry, exactly. Weights are at most kCap, and `sums`
  // is padded to whole lanes.
  void addWeightedColumns(const BlockInts& weights, std::span<uint64_t> sums) const;

  // The size of a pass over the block, for Context::worked.
  [[nodiscard]] size_t work() const { return pairs_.size() + 4 * sparse_.size() + kBlockRows; }

 private:
  struct SparseEntry {
    uint16_t row;
    uint16_t column;
    uint16_t value;
  };

  ColumnBlock(size_t denseRows, size_t cols);

  // A vector holds an octet of dense rows in one column: lane k has row k in its low half and row
  // k + 4 in its high half. A tile is four columns' vectors, which share one read of the weights.
  // Tiles run down the rows and then across, so that a pass reads memory in order.
  size_t octets_;
  std::vector<int32_t> pairs_;
  std::vector<SparseEntry> sparse_;
};

}  // namespace plp
