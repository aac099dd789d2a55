// Rows times a vector. A row's product depends on that row and x alone, to the last bit, wherever
// in a block the row stands. Every sensitivity argument starts from this.
#pragma once

#include <array>

#include "kernels/row_store.h"
#include "kernels/simd.h"

namespace plp {

// One float per row of a block.
using BlockFloats = std::array<float, kBlockRows>;

// Calls visit(column, entry) for each stored entry of a row, by rising column.
template <typename Visit>
void forEachEntry(const RowBlock& block, size_t cols, size_t row, Visit visit) {
  if (row < block.denseRows) {
    for (size_t j = 0; j < cols; ++j) visit(j, block.dense[row * cols + j]);
    return;
  }
  const uint32_t* starts = &block.sparseStarts[row - block.denseRows];
  for (uint32_t k = starts[0]; k < starts[1]; ++k) {
    visit(size_t{block.sparseColumns[k]}, block.sparseValues[k]);
  }
}

// `x` comes from simd::paddedFloats. The result may be infinite but is never NaN.
inline float rowProduct(const RowBlock& block, size_t cols, size_t row, const float* x) {
  if (row >= block.denseRows) {
    float sum = 0;
    forEachEntry(block, cols, row, [&](size_t j, float entry) { sum += entry * x[j]; });
    return sum;
  }
  const float* entries = &block.dense[row * cols];
  simd::Floats lanes{};
  for (size_t j = 0; j < cols; j += simd::kLanes) {
    lanes += simd::load(entries + j) * simd::load(x + j);
  }
  return simd::sum(lanes);
}

// rowProduct of four dense rows, each with its own x. Done together, their latencies overlap.
inline simd::Floats fourProducts(const std::array<const float*, 4>& rows,
                                 const std::array<const float*, 4>& xs, size_t cols) {
  std::array<simd::Floats, 4> lanes{};
  for (size_t j = 0; j < cols; j += simd::kLanes) {
    lanes[0] += simd::load(rows[0] + j) * simd::load(xs[0] + j);
    lanes[1] += simd::load(rows[1] + j) * simd::load(xs[1] + j);
    lanes[2] += simd::load(rows[2] + j) * simd::load(xs[2] + j);
    lanes[3] += simd::load(rows[3] + j) * simd::load(xs[3] + j);
  }
  return simd::sums(lanes[0], lanes[1], lanes[2], lanes[3]);
}

// rowProduct for every row of the block.
void blockProducts(const RowBlock& block, size_t cols, const float* x, BlockFloats& products);

// The size of a pass over the block, for Context::worked.
inline size_t workOf(const RowBlock& block) {
  return block.dense.size() + 4 * block.sparseValues.size() + 16 * block.rows();
}

// The same for a pass that takes more than one product for some rows.
inline size_t workWith(const RowBlock& block, size_t extraProducts) {
  return workOf(block) * (2 + extraProducts / block.rows());
}

}  // namespace plp
