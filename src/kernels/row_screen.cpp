#include "kernels/row_screen.h"

#include <limits>

#include "kernels/products.h"

namespace plp {
namespace {

using simd::Floats;
using simd::kLanes;

// A product in floats is within 2^-10 of the true one, as in RowJudge. With x and b in this range,
// what underflows is far less than that, and a double that no float holds is clear either way.
constexpr double kScreenMargin = 1.0 / 512;
constexpr double kScreenRange = 0x1p50;

Floats fourOf(const float* values) { return simd::load(values); }

Floats fourOf(const double* values) {
  return __builtin_convertvector(
      __builtin_shufflevector(simd::load<simd::Doubles>(values),
                              simd::load<simd::Doubles>(values + 2), 0, 1, 2, 3),
      Floats);
}

// Doubles beyond the range of floats become infinite, which vector conversion defines.
template <typename Number>
float oneOf(Number value) {
  const std::array<Number, kLanes> four{value};
  return fourOf(four.data())[0];
}

template <typename Number>
float denseProduct(const Number* row, const float* x, size_t cols) {
  Floats even{};
  Floats odd{};
  size_t j = 0;
  for (; j + 2 * kLanes <= cols; j += 2 * kLanes) {
    even += fourOf(row + j) * simd::load(x + j);
    odd += fourOf(row + j + kLanes) * simd::load(x + j + kLanes);
  }
  float sum = simd::sum(even + odd);
  for (; j < cols; ++j) sum += oneOf(row[j]) * x[j];
  return sum;
}

}  // namespace

[[gnu::cold]] RowScreen::RowScreen(Side side, double tolerance, const Vector& x)
    : packing_(side == Side::Packing),
      edge_(edgeOf(side, tolerance) * (packing_ ? 1 - kScreenMargin : 1 + kScreenMargin)),
      fitsFloats_(true),
      cols_(static_cast<size_t>(x.size())),
      x_(simd::paddedFloats(x)) {
  for (size_t j = 0; j < cols_; ++j) {
    const double value = x.data()[j];
    fitsFloats_ &= value <= kScreenRange;
    // A trace is rounded towards violation.
    if (value > 0 && value < 1 / kScreenRange) x_[j] = packing_ ? 1 / kScreenRange : 0;
  }
}

// Both comparisons are false for NaN.
bool RowScreen::holdsClearly(double product, double bound) const {
  const double limit = bound * edge_;
  return fitsFloats_ && limit > 1 / kScreenRange && limit < kScreenRange &&
         (packing_ ? product < limit : product > limit);
}

template <typename Number>
[[gnu::noinline]] void RowScreen::clear(const RowChunk<Number>& chunk,
                                        std::span<uint8_t> cleared) const {
  const Number* values = chunk.values.data();
  const float* x = x_.data();
  const size_t cols = cols_;
  for (size_t row = 0; row < chunk.rows(); ++row) {
    float product = 0;
    if (chunk.sparse()) {
      for (size_t k = chunk.starts[row]; k < chunk.starts[row + 1]; ++k) {
        const uint32_t column = chunk.columns[k];
        product += oneOf(values[k]) *
                   (column < cols ? x[column] : std::numeric_limits<float>::quiet_NaN());
      }
    } else {
      product = denseProduct(values + row * cols, x, cols);
    }
    cleared[row] = holdsClearly(product, chunk.bounds[row]) ? 1 : 0;
  }
}

// As unsigned integers, the top 32 bits of such numbers are below those of infinity.
template <typename Number>
[[gnu::noinline]] bool areOrdinary(std::span<const Number> values) {
  using Words = uint32_t __attribute__((vector_size(16)));
  constexpr size_t kStep = sizeof(Words) / sizeof(Number);
  Words most{};
  Words other{};
  size_t k = 0;
  for (; k + 2 * kStep <= values.size(); k += 2 * kStep) {
    most = simd::max(most, simd::load<Words>(values.data() + k));
    other = simd::max(other, simd::load<Words>(values.data() + k + kStep));
  }
  most = simd::max(most, other);
  bool ordinary = kStep == kLanes ? std::max({most[0], most[1], most[2], most[3]}) < 0x7F800000U
                                  : std::max(most[1], most[3]) < 0x7FF00000U;
  for (; k < values.size(); ++k)
    ordinary &= values[k] >= 0 && values[k] <= std::numeric_limits<Number>::max();
  return ordinary;
}

template void RowScreen::clear(const RowChunk<float>&, std::span<uint8_t>) const;
template void RowScreen::clear(const RowChunk<double>&, std::span<uint8_t>) const;
template bool areOrdinary(std::span<const float>);
template bool areOrdinary(std::span<const double>);

}  // namespace plp
