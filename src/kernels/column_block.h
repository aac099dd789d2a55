// A block of normalised rows, clamped, rounded to 15 bits and laid out by column.
#pragma once

#include <span>
#include <vector>

#include "kernels/normalised_rows.h"
#include "kernels/truncated_softmax.h"

namespace plp {

// What becomes of a row with an entry at or past the width.
enum class Excess { Clamp, ZeroTheRow };

// Whatever the rows hold, every entry is a whole number from 0 to kLargest, and depends on its own
// row alone. A row keeps the form and the place that it has in its RowBlock.
class ColumnBlock {
 public:
  // Stands for the width. It is the most that a signed 16-bit product takes.
  static constexpr int32_t kLargest = 32767;

  // Sets met[row] to 1 for a covering row that needs nothing more, and the rest of `met` to 0.
  ColumnBlock(const RowStore& store, const RowBlock& block, const Normalisation& normalisation,
              double width, Excess excess, BlockInts& met);

  // One row with `entry` in every column.
  ColumnBlock(size_t cols, double entry, double width);

  void readColumn(size_t column, BlockInts& entries) const;

  // sums[j] += the sum over rows of weight * entry, exactly. Weights are at most kCap.
  void addWeightedColumns(const BlockInts& weights, std::span<uint64_t> sums) const;

  // The size of a pass over the block, for Context::worked.
  [[nodiscard]] size_t work() const { return pairs_.size() + 4 * sparse_.size() + kBlockRows; }

 private:
  struct SparseEntry {
    uint16_t row;
    uint16_t column;
    uint16_t value;
  };

  // Dense rows go eight to a vector: lane k holds row k in its low half and row k + 4 in its high.
  size_t pairsPerColumn_;
  std::vector<int32_t> pairs_;
  std::vector<SparseEntry> sparse_;
};

}  // namespace plp
