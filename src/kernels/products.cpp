#include "kernels/products.h"

namespace plp {

[[gnu::noinline]] void blockProducts(const RowBlock& block, size_t cols, const float* x,
                                     BlockFloats& products) {
  using simd::kLanes;

  // Four rows at a time share each read of x and one horizontal sum. They come from the block's
  // four quarters, so that memory is read as four plain streams, which processors fetch ahead.
  const size_t quarter = block.denseRows / kLanes;
  const size_t gap = quarter * cols;
  const float* first = block.dense.data();
  for (size_t row = 0; row < quarter; ++row, first += cols) {
    const simd::Floats four =
        fourProducts({first, first + gap, first + 2 * gap, first + 3 * gap}, {x, x, x, x}, cols);
    products[row] = four[0];
    products[row + quarter] = four[1];
    products[row + 2 * quarter] = four[2];
    products[row + 3 * quarter] = four[3];
  }
  for (size_t row = kLanes * quarter; row < block.rows(); ++row) {
    products[row] = rowProduct(block, cols, row, x);
  }
}

}  // namespace plp
