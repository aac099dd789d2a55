#include "kernels/flat_rows.h"

#include <algorithm>

#include "kernels/products.h"

namespace plp {
namespace {

// Of a double's 52 mantissa bits, 8 are kept.
constexpr unsigned kDroppedBits = 44;

[[gnu::noinline]] void countFlatRows(const RowBlock& block, size_t cols, const ValueCells& cells,
                                     std::vector<int64_t>& counts) {
  for (size_t row = 0; row < block.rows(); ++row) {
    float largest = 0;
    float smallest = kLargestEntry;
    forEachEntry(block, cols, row, [&](size_t /*column*/, float entry) {
      largest = std::max(largest, entry);
      smallest = std::min(smallest, entry > 0 ? entry : kLargestEntry);
    });
    if (smallest != largest || block.limits[row] == 0) continue;
    ++counts[cells.cellOf(double{largest} / block.limits[row])];
  }
}

}  // namespace

uint32_t ValueCells::keyOf(double value) {
  return static_cast<uint32_t>(simd::bitsAs<uint64_t>(value) >> kDroppedBits);
}

size_t ValueCells::cellOf(double value) const {
  const uint32_t key = keyOf(value);
  return key < first_ || key > last_ ? size() : key - first_;
}

double ValueCells::lowestIn(size_t cell) const {
  return simd::bitsAs<double>(uint64_t{first_ + cell} << kDroppedBits);
}

PrivateScores flatRowScores(const PrivateRows& rows, const ValueCells& cells, int64_t quorum,
                            Sample sample) {
  PrivateScores scores{std::vector<int64_t>(cells.size() + 1), 1};
  for (const RowStore& store : rows.sides) {
    for (const RowBlock& block : store.blocks) {
      if (!sample.takes(block)) continue;
      countFlatRows(block, static_cast<size_t>(store.cols), cells, scores.values);
      rows.context->worked(8 * workOf(block));
    }
  }
  scores.values.back() = quorum;
  return scores;
}

}  // namespace plp
