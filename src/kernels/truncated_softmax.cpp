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
constexpr float kLeastPower = 0x1p-60F;
// Newton's method takes three or four steps unless the loads have gaps, where bisection is better.
constexpr int kNewtonPasses = 8;
// Doubling crosses all loads in 23 passes, and halving then reaches adjacent floats in 47.
constexpr int kMostPasses = 100;

// V8 rebuilds a literal vector on every turn of a loop. One that it cannot foresee stays in a
// register. The vector is what must be volatile: Clang 14 misorders a splat of a volatile number.
template <typename Number>
inline auto held(Number constant) {
  const volatile auto hidden = splat(constant);
  return decltype(splat(constant)){hidden};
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

// powers = 2^(loads - reference), within a relative 1e-4.
[[gnu::noinline]] void raise(const BlockFloats& loads, int32_t reference, BlockFloats& powers) {
  using Unsigned = uint32_t __attribute__((vector_size(16)));
  const auto highest = bitsAs<Ints>(held(kFarthestLoad));
  const auto lowest = bitsAs<Unsigned>(held(-kFarthestLoad));
  const Floats rounder = held(kSignedRounder);
  const Ints origin = splat(bitsAs<int32_t>(kSignedRounder) + reference - kReach);
  const Ints reach = held(2 * kReach);
  // The cubic with the least relative error from 2^f for |f| <= 1/2, times 2^-kReach.
  const Floats c0 = held(0.99992807F * kLeastPower);
  const Floats c1 = held(0.69326099F * kLeastPower);
  const Floats c2 = held(0.24261112F * kLeastPower);
  const Floats c3 = held(0.05517167F * kLeastPower);
  for (size_t row = 0; row < kBlockRows; row += kLanes) {
    // Floats of one sign are ordered as their bits are, and integers are far quicker to clamp.
    const Ints below = simd::min(simd::load<Ints>(&loads[row]), highest);
    const auto load = bitsAs<Floats>(simd::min(bitsAs<Unsigned>(below), lowest));
    const Floats rounded = load + rounder;
    const Ints octaves = simd::min(simd::max(bitsAs<Ints>(rounded) - origin, Ints{}), reach);
    const Floats f = load - (rounded - rounder);
    simd::store(&powers[row], bitsAs<Ints>(c0 + f * (c1 + f * (c2 + f * c3))) + (octaves << 23));
  }
}

struct BlockTally {
  int32_t total;
  int32_t rowsAtCap;
};

[[gnu::noinline]] BlockTally truncate(const BlockFloats& powers, float gain, BlockInts& weights) {
  static_assert(int64_t{kBlockRows} * TruncatedSoftmax::kCap < int64_t{1} << 31);
  const Ints cap = held(TruncatedSoftmax::kCap);
  const Floats rounder = held(kRounder);
  Ints total{};
  Ints rowsAtCap{};
  for (size_t row = 0; row < kBlockRows; row += kLanes) {
    // Positive floats are ordered as their bits are, so a product too large to round is capped too.
    const Ints rounded =
        bitsAs<Ints>(simd::load(&powers[row]) * gain + rounder) - bitsAs<Ints>(rounder);
    const Ints weight = simd::min(rounded, cap);
    simd::store(&weights[row], weight);
    total += weight;
    rowsAtCap -= weight == cap;
  }
  return {simd::sum(total), simd::sum(rowsAtCap)};
}

}  // namespace

[[gnu::cold]] TruncatedSoftmax::TruncatedSoftmax(const std::vector<Group>& groups, int64_t s,
                                                 Context& context)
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
