#include "kernels/row_screen.h"

#include <algorithm>
#include <array>
#include <limits>

#include "kernels/simd.h"

namespace plp {
namespace {

using simd::Floats;
using simd::kLanes;

// This is more than floatError at the most columns. With x and b in this range, what underflows is
// far less than that, and a double that no float holds is clear either way.
constexpr double kScreenMargin = 1.0 / 512;
constexpr double kScreenRange = 0x1p50;

Floats fourOf(const float* values) { return simd::load(values); }

Floats fourOf(const double* values) {
  return simd::narrowed(simd::load<simd::Doubles>(values), simd::load<simd::Doubles>(values + 2));
}

template <typename Number>
float oneOf(Number value) {
  const std::array<Number, kLanes> four{value};
  return fourOf(four.data())[0];
}

// Each lane's arithmetic is the same, and takes nothing from the others.
template <typename Number>
Floats givenProducts(const std::array<const Number*, kLanes>& rows, const float* x, size_t cols) {
  std::array<Floats, kLanes> lanes{};
  size_t j = 0;
  for (; j + kLanes <= cols; j += kLanes) {
    const Floats four = simd::load(x + j);
    lanes[0] += fourOf(rows[0] + j) * four;
    lanes[1] += fourOf(rows[1] + j) * four;
    lanes[2] += fourOf(rows[2] + j) * four;
    lanes[3] += fourOf(rows[3] + j) * four;
  }
  Floats sums = simd::sums(lanes[0], lanes[1], lanes[2], lanes[3]);
  for (; j < cols; ++j) {
    const std::array column{rows[0][j], rows[1][j], rows[2][j], rows[3][j]};
    sums += fourOf(column.data()) * x[j];
  }
  return sums;
}

template <typename Number>
float listedProduct(const RowChunk<Number>& chunk, size_t row, const float* x, size_t cols) {
  float product = 0;
  for (size_t k = chunk.starts[row]; k < chunk.starts[row + 1]; ++k) {
    const uint32_t column = chunk.columns[k];
    product += oneOf(chunk.values[k]) *
               (column < cols ? x[column] : std::numeric_limits<float>::quiet_NaN());
  }
  return product;
}

}  // namespace

[[gnu::cold]] RowScreen::RowScreen(bool below, double edge, const Vector& x)
    : below_(below),
      edge_(edge * (below ? 1 - kScreenMargin : 1 + kScreenMargin)),
      cols_(static_cast<size_t>(x.size())),
      x_(simd::paddedFloats(x)) {
  for (size_t j = 0; j < cols_; ++j) {
    const double value = x.data()[j];
    fitsFloats_ &= value <= kScreenRange;
    // A trace is rounded towards doubt.
    if (value > 0 && value < 1 / kScreenRange) x_[j] = below ? 1 / kScreenRange : 0;
  }
}

// It is false for NaN.
inline bool RowScreen::isClear(double product, double bound) const {
  const double limit = bound * edge_;
  return limit > 1 / kScreenRange && limit < kScreenRange &&
         (below_ ? product < limit : product > limit);
}

template <typename Number>
[[gnu::noinline]] size_t RowScreen::sift(const RowChunk<Number>& chunk,
                                         std::span<uint32_t> rows) const {
  if (!fitsFloats_) return rows.size();
  const Number* values = chunk.values.data();
  const float* x = x_.data();
  const size_t cols = cols_;
  size_t doubtful = 0;
  for (size_t first = 0; first < rows.size(); first += kLanes) {
    const size_t size = std::min(kLanes, rows.size() - first);
    const auto row = [&](size_t k) { return values + rows[first + (k < size ? k : 0)] * cols; };
    std::array<float, kLanes> products{};
    if (!chunk.sparse()) {
      simd::store(products.data(),
                  givenProducts<Number>({row(0), row(1), row(2), row(3)}, x, cols));
    }
    for (size_t k = 0; k < size; ++k) {
      const uint32_t index = rows[first + k];
      const float product = chunk.sparse() ? listedProduct(chunk, index, x, cols) : products[k];
      if (!isClear(product, chunk.bounds[index])) std::swap(rows[doubtful++], rows[first + k]);
    }
  }
  return doubtful;
}

template size_t RowScreen::sift(const RowChunk<float>&, std::span<uint32_t>) const;
template size_t RowScreen::sift(const RowChunk<double>&, std::span<uint32_t>) const;

}  // namespace plp
