// Rows times a vector. A row's product depends on that row and x alone, to the last bit, wherever
// in a block the row stands. Every sensitivity argument starts from this.
#pragma once

#include <array>
#include <bit>

#include "kernels/row_store.h"
#include "kernels/simd.h"

namespace plp {

// One float per row of a block.
using BlockFloats = std::array<float, kBlockRows>;

// Some of a block's rows, or a number for each of them.
using RowList = std::array<uint32_t, kBlockRows>;

// Lists the first `rows` rows for which `test` is true, and returns how many there are. `test`
// takes the first of four rows, and gives a comparison for each.
template <typename Test>
size_t listRows(size_t rows, RowList& list, Test test) {
  constexpr size_t kBits = 64;
  size_t count = 0;
  for (size_t first = 0; first < rows; first += kBits) {
    const size_t size = std::min(kBits, rows - first);
    uint64_t bits = 0;
    for (size_t k = 0; k < size; k += simd::kLanes)
      bits |= uint64_t{simd::bitsOf(test(first + k))} << k;
    for (bits &= UINT64_MAX >> (kBits - size); bits != 0; bits &= bits - 1) {
      list[count++] = static_cast<uint32_t>(first + std::countr_zero(bits));
    }
  }
  return count;
}

// Calls visit(column, entry) for each stored entry of a row, by rising column.
template <typename Visit>
void forEachEntry(const RowBlock& block, size_t cols, size_t row, Visit visit) {
  if (row < block.denseRows) {
    for (size_t j = 0; j < cols; ++j) visit(j, block.denseEntry(row * cols + j));
    return;
  }
  const uint32_t* starts = &block.sparseStarts[row - block.denseRows];
  for (uint32_t k = starts[0]; k < starts[1]; ++k) {
    visit(size_t{block.sparseColumns[k]}, block.sparseValues[k]);
  }
}

// A product in floats, over a limit in floats, is within this share of the same in doubles, apart
// from underflow. It is twice the 2^-24 for each addition and for the few other roundings.
inline float floatError(size_t cols) { return static_cast<float>(cols + 8) * 0x1p-23F; }

// The same for blockProducts.
inline float blockError(const RowStore& store) {
  return floatError(static_cast<size_t>(store.cols)) +
         (store.storage == Storage::Halves ? kRoughError : 0);
}

// In all of these, `x` comes from simd::paddedFloats. A product may be infinite but is never NaN.

inline float sparseProduct(const RowBlock& block, size_t row, const float* x) {
  const uint32_t* starts = &block.sparseStarts[row - block.denseRows];
  float sum = 0;
  for (uint32_t k = starts[0]; k < starts[1]; ++k)
    sum += block.sparseValues[k] * x[block.sparseColumns[k]];
  return sum;
}

// Of four dense rows, each with its own x. Done together, their latencies overlap.
template <typename Entries>
[[gnu::always_inline]] inline simd::Floats fourProducts(const std::array<Entries, 4>& rows,
                                                        const std::array<const float*, 4>& xs,
                                                        size_t cols) {
  std::array<simd::Floats, 4> lanes{};
  for (size_t j = 0; j < cols; j += simd::kOctet) {
    simd::forEachLane([&](size_t k) {
      const auto [first, second] = rows[k].eight(j);
      lanes[k] += first * simd::load(xs[k] + j) + second * simd::load(xs[k] + j + simd::kLanes);
    });
  }
  return simd::sums(lanes[0], lanes[1], lanes[2], lanes[3]);
}

// Of every row of the block. Of entries in halves, it reads only the first.
void blockProducts(const RowBlock& block, size_t cols, const float* x, BlockFloats& products);

// The size of a pass over the block, for Context::worked.
inline size_t workOf(const RowBlock& block) {
  return block.denseEntries + 4 * block.sparseValues.size() + 16 * block.rows();
}

// The same for a pass that takes more than one product for some rows.
inline size_t workWith(const RowBlock& block, size_t extraProducts) {
  return workOf(block) * (2 + extraProducts / block.rows());
}

}  // namespace plp
