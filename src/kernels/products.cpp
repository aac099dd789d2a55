#include "kernels/products.h"

namespace plp {

[[gnu::noinline]] void blockProducts(const RowBlock& block, size_t cols, const float* x,
                                     BlockFloats& products) {
  using simd::Floats;
  using simd::kLanes;
  using simd::load;
  // Four rows at a time share each read of x and one horizontal sum. They come from the block's
  // four quarters, so that memory is read as four plain streams, which processors fetch ahead.
  const size_t quarter = block.denseRows / kLanes;
  const size_t gap = quarter * cols;
  const float* first = block.dense.data();
  for (size_t row = 0; row < quarter; ++row, first += cols) {
    Floats a{};
    Floats b{};
    Floats c{};
    Floats d{};
    for (size_t j = 0; j < cols; j += kLanes) {
      const Floats xs = load(x + j);
      a += load(first + j) * xs;
      b += load(first + gap + j) * xs;
      c += load(first + 2 * gap + j) * xs;
      d += load(first + 3 * gap + j) * xs;
    }
    const Floats four = simd::sums(a, b, c, d);
    for (size_t lane = 0; lane < kLanes; ++lane) products[row + lane * quarter] = four[lane];
  }
  for (size_t row = kLanes * quarter; row < block.rows(); ++row) {
    products[row] = rowProduct(block, cols, row, x);
  }
}

}  // namespace plp
