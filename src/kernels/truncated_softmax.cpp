#include "kernels/truncated_softmax.h"

#include <algorithm>
#include <cmath>

#include "problem/error.h"

namespace plp {
namespace {

using simd::bitsAs;
using simd::Floats;
using simd::Ints;
using simd::kLanes;
using simd::splat;

constexpr double kLn2 = 0.6931471805599453;
// Loads are clamped to this many octaves, within which kSignedRounder rounds exactly.
constexpr float kFarthestLoad = 0x1p21F;
// Adding one of these rounds a float to an integer, which is then in its low bits.
constexpr float kRounder = 0x1p23F;
constexpr float kSignedRounder = 0x1.8p23F;
// The threshold stays within kDrift octaves of the reference, and powers are clamped at kReach. A
// clamped row is then 30 octaves from the threshold, where its weight is 0 or the cap either way.
constexpr int32_t kDrift = 30;
constexpr int32_t kReach = 60;
// Newton's method takes three or four steps unless the loads have gaps, where bisection is better.
constexpr int kNewtonPasses = 8;
// Doubling crosses all loads in 23 passes, and halving then reaches adjacent floats in 47.
constexpr int kMostPasses = 100;

// 2^f for |f| <= 1/2, by its Taylor series, within 6e-5.
Floats exp2OfFraction(Floats f) {
  const Floats y = f * static_cast<float>(kLn2);
  return (1 + y) + y * y * (0.5F + y * (1.0F / 6 + y * (1.0F / 24)));
}

// Kahan's summation, so that a million small steps add up as they should.
[[gnu::noinline]] void addCompensated(float* sums, float* lost, float factor,
                                      const BlockInts& amounts) {
  for (size_t row = 0; row < kBlockRows; row += kLanes) {
    const Floats amount = __builtin_convertvector(simd::load<Ints>(&amounts[row]), Floats);
    const Floats step = amount * factor + simd::load(lost + row);
    const Floats before = simd::load(sums + row);
    const Floats after = before + step;
    simd::store(lost + row, step - (after - before));
    simd::store(sums + row, after);
  }
}

[[gnu::noinline]] void raise(const BlockFloats& loads, int32_t reference, BlockFloats& powers) {
  const Ints origin = splat(bitsAs<int32_t>(kSignedRounder) + reference);
  for (size_t row = 0; row < kBlockRows; row += kLanes) {
    const Floats load =
        simd::min(simd::max(simd::load(&loads[row]), splat(-kFarthestLoad)), splat(kFarthestLoad));
    const Floats rounded = load + kSignedRounder;
    const Ints octaves =
        simd::min(simd::max(bitsAs<Ints>(rounded) - origin, splat(-kReach)), splat(kReach));
    const Floats mantissa = exp2OfFraction(load - (rounded - kSignedRounder));
    simd::store(&powers[row], bitsAs<Ints>(mantissa) + octaves * (1 << 23));
  }
}

struct BlockTally {
  int32_t total;
  int32_t rowsAtCap;
};

[[gnu::noinline]] BlockTally truncate(const BlockFloats& powers, float gain, BlockInts& weights) {
  static_assert(int64_t{kBlockRows} * TruncatedSoftmax::kCap < int64_t{1} << 31);
  const Ints cap = splat(TruncatedSoftmax::kCap);
  Ints total{};
  Ints rowsAtCap{};
  for (size_t row = 0; row < kBlockRows; row += kLanes) {
    // Positive floats are ordered as their bits are, so a product too large to round is capped too.
    const Ints rounded =
        bitsAs<Ints>(simd::load(&powers[row]) * gain + kRounder) - bitsAs<int32_t>(kRounder);
    const Ints weight = simd::min(rounded, cap);
    simd::store(&weights[row], weight);
    total += weight;
    rowsAtCap -= weight == cap;
  }
  return {simd::sum(total), simd::sum(rowsAtCap)};
}

}  // namespace

TruncatedSoftmax::TruncatedSoftmax(const std::vector<Group>& groups, int64_t s, Context& context)
    : groups_(groups),
      s_(s),
      context_(context),
      loads_(groups.size()),
      powers_(groups.size()),
      weights_(groups.size()) {
  int64_t rows = 0;
  for (size_t group = 0; group < groups_.size(); ++group) {
    rows += static_cast<int64_t>(groups_[group].rows) * groups_[group].copies;
    exponentiate(group);
  }
  require(s >= 1 && s <= rows, "a truncated simplex that is not empty");
  // From one float gain to the next the total moves by 2^-22 of itself, which is s, and by 1 for
  // each row's rounding. So some gain lands within this. The 1/64 of a row saves a pass or two.
  slack_ = rows + 2 * s + kCap / 64;
}

void TruncatedSoftmax::add(size_t group, float factor, const BlockInts& amounts) {
  Loads& loads = loads_[group];
  addCompensated(loads.octaves.data(), loads.lost.data(), factor / static_cast<float>(kLn2),
                 amounts);
  exponentiate(group);
}

void TruncatedSoftmax::exponentiate(size_t group) {
  BlockFloats& powers = powers_[group];
  raise(loads_[group].octaves, reference_, powers);
  std::fill(powers.begin() + static_cast<ptrdiff_t>(groups_[group].rows), powers.end(), 0.0F);
}

TruncatedSoftmax::Tally TruncatedSoftmax::weighAt(double threshold) {
  const bool drifted = std::abs(threshold - reference_) > kDrift - 1;
  if (drifted) reference_ = static_cast<int32_t>(threshold);
  const auto gain = static_cast<float>(kCap * std::exp2(reference_ - threshold));
  Tally tally;
  for (size_t group = 0; group < groups_.size(); ++group) {
    if (drifted) exponentiate(group);
    const BlockTally block = truncate(powers_[group], gain, weights_[group]);
    tally.total += block.total * groups_[group].copies;
    tally.capped += block.rowsAtCap * groups_[group].copies * kCap;
    context_.worked(2 * kBlockRows);
  }
  return tally;
}

void TruncatedSoftmax::weigh() {
  const int64_t wanted = s_ * kCap;
  double low = -double{kFarthestLoad} - kReach;
  double high = -low;
  double stride = 1;
  for (int pass = 0;; ++pass) {
    require(pass < kMostPasses, "a threshold at which the weights add up");
    const auto [total, capped] = weighAt(threshold_);
    if (2 * std::abs(total - wanted) <= slack_) return;
    (total > wanted ? low : high) = threshold_;
    // Exact if no row crosses the cap on the way.
    const bool hasSlope = pass < kNewtonPasses && capped < std::min(total, wanted);
    const double newton = hasSlope ? threshold_ + std::log2(static_cast<double>(total - capped) /
                                                            static_cast<double>(wanted - capped))
                                   : low;
    if (newton > low && newton < high) {
      threshold_ = newton;
    } else {
      threshold_ = std::clamp((low + high) / 2, threshold_ - stride, threshold_ + stride);
      stride *= 2;
    }
  }
}

// <load, r> - <r, ln r> at the gradient r. Loads are taken from the threshold, so that large ones
// do not magnify the rounding of r.
double TruncatedSoftmax::value() const {
  double value = threshold_ * kLn2;
  for (size_t group = 0; group < groups_.size(); ++group) {
    for (size_t row = 0; row < groups_[group].rows; ++row) {
      const double share = weights_[group][row] / static_cast<double>(s_ * kCap);
      if (share == 0) continue;
      const double load = (loads_[group].octaves[row] - threshold_) * kLn2;
      value += static_cast<double>(groups_[group].copies) * share * (load - std::log(share));
    }
  }
  return value;
}

}  // namespace plp
