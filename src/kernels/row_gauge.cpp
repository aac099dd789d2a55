#include "kernels/row_gauge.h"

#include <algorithm>
#include <limits>

namespace plp {
namespace {

// Loads are compared only with numbers within this factor of 1. What underflows in a product is
// then under 2^-30 of them, and a product that overflows is above them all.
constexpr double kGaugeRange = 0x1p105;

}  // namespace

// The ratios are to the reference as it is rounded, so its own rounding needs no allowance.
RowGauge::RowGauge(const RowStore& store, double tolerance, const std::vector<Vector>& candidates,
                   const Vector& reference)
    : cols_(static_cast<size_t>(store.cols)),
      packing_(store.side == Side::Packing),
      reference_(simd::paddedFloats(reference)),
      holdsBelow_(candidates.size()),
      violatedAbove_(candidates.size()) {
  const double edge = edgeOf(store.side, tolerance);
  const double error = blockError(store);
  for (size_t k = 0; k < candidates.size(); ++k) {
    double least = HUGE_VAL;
    double largest = 0;
    for (size_t j = 0; j < cols_; ++j) {
      // A column that is 0 in both gives NaN, which neither takes.
      const double ratio = std::abs(candidates[k].data()[j]) / reference_[j];
      least = std::min(least, ratio);
      largest = std::max(largest, ratio);
    }
    const double low = edge * (1 - error) / largest;
    const double high = edge * (1 + error) / least;
    const auto under = static_cast<float>(low < 1 / kGaugeRange ? 0 : std::min(low, kGaugeRange));
    const auto over =
        static_cast<float>(high > kGaugeRange ? HUGE_VAL : std::max(high, 1 / kGaugeRange));
    holdsBelow_[k] = packing_ ? under : -over;
    violatedAbove_[k] = packing_ ? over : -under;
  }
}

[[gnu::noinline]] void RowGauge::measure(const RowBlock& block) {
  blockProducts(block, cols_, reference_.data(), strains_);
  const float sign = packing_ ? 1 : -1;
  const simd::Floats unsure = simd::splat(std::numeric_limits<float>::quiet_NaN());
  for (size_t row = 0; row < block.rows(); row += simd::kLanes) {
    const simd::Floats limits = simd::load(block.limits.data() + row);
    simd::store(&strains_[row], limits > 0 ? sign * simd::load(&strains_[row]) / limits : unsure);
  }
}

[[gnu::noinline]] size_t RowGauge::listSuspects(const RowBlock& block, size_t candidate,
                                                RowList& list) const {
  const float holdsBelow = holdsBelow_[candidate];
  return listRows(block.rows(), list,
                  [&](size_t row) { return ~(simd::load(&strains_[row]) < holdsBelow); });
}

}  // namespace plp
