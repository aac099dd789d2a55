#include "kernels/products.h"

#include <algorithm>

namespace plp {
namespace {

using simd::kLanes;

// Four rows at a time share each read of x and one horizontal sum.
template <typename Entries>
[[gnu::noinline]] void denseProducts(Entries entries, size_t rows, size_t cols, const float* x,
                                     float* products) {
  // The last four may overlap those before them. Fewer than four rows in all are done one by one.
  const size_t step = rows < kLanes ? 1 : kLanes;
  const size_t gap = rows < kLanes ? 0 : cols;
  for (size_t next = 0; next < rows; next += step) {
    const size_t row = std::min(next, rows - step);
    const Entries first = entries.from(row * cols);
    simd::store(products + row, fourProducts<Entries>({first, first.from(gap), first.from(2 * gap),
                                                       first.from(3 * gap)},
                                                      {x, x, x, x}, cols));
  }
}

}  // namespace

[[gnu::noinline]] void blockProducts(const RowBlock& block, size_t cols, const float* x,
                                     BlockFloats& products) {
  if (block.floats != nullptr) {
    denseProducts(FloatEntries{block.floats}, block.denseRows, cols, x, products.data());
  } else {
    denseProducts(RoughEntries{block.halves.high}, block.denseRows, cols, x, products.data());
  }
  for (size_t row = block.denseRows; row < block.rows(); ++row)
    products[row] = sparseProduct(block, row, x);
}

}  // namespace plp
