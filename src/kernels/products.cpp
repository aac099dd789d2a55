#include "kernels/products.h"

namespace plp {

[[gnu::noinline]] void blockProducts(const RowBlock& block, size_t cols, const float* x,
                                     BlockFloats& products) {
  using simd::Floats;
  using simd::kLanes;
  using simd::load;
  size_t row = 0;
  // Four rows at a time share each read of x and one horizontal sum.
  for (; row + kLanes <= block.denseRows; row += kLanes) {
    const float* first = &block.dense[row * cols];
    Floats a{};
    Floats b{};
    Floats c{};
    Floats d{};
    for (size_t j = 0; j < cols; j += kLanes) {
      const Floats xs = load(x + j);
      a += load(first + j) * xs;
      b += load(first + cols + j) * xs;
      c += load(first + 2 * cols + j) * xs;
      d += load(first + 3 * cols + j) * xs;
    }
    simd::store(&products[row], simd::sums(a, b, c, d));
  }
  for (; row < block.rows(); ++row) products[row] = rowProduct(block, cols, row, x);
}

}  // namespace plp
