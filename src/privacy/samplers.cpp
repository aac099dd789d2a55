#include "privacy/samplers.h"

#include <algorithm>
#include <cstdlib>

#include "problem/error.h"

namespace plp {
namespace {

// For gamma <= 1. The first k whose Bernoulli(gamma / k) coin fails is odd with chance exp(-gamma).
bool sampleBernoulliExpOfFraction(RandomBits& bits, Ratio gamma) {
  bool odd = true;
  for (Wide denominator = gamma.denominator; sampleBernoulli(bits, {gamma.numerator, denominator});
       denominator += gamma.denominator) {
    odd = !odd;
  }
  return odd;
}

}  // namespace

bool sampleBernoulli(RandomBits& bits, Ratio p) {
  // Compares a uniform real with p one binary digit at a time; the first difference decides.
  for (Wide remainder = p.numerator; remainder != 0;) {
    if (remainder >= p.denominator) return true;
    remainder *= 2;
    const bool digit = remainder >= p.denominator;
    if (digit) remainder -= p.denominator;
    if (bits.bit() != digit) return digit;
  }
  return false;
}

bool sampleBernoulliExp(RandomBits& bits, Ratio gamma) {
  for (; gamma.numerator > gamma.denominator; gamma.numerator -= gamma.denominator) {
    if (!sampleBernoulliExpOfFraction(bits, {1, 1})) return false;
  }
  return sampleBernoulliExpOfFraction(bits, gamma);
}

int64_t sampleDiscreteLaplace(RandomBits& bits, int64_t scale) {
  require(scale >= 1 && scale <= kMaxNoiseScale, "a noise scale that the samplers hold exactly");
  while (true) {
    const uint64_t remainder = bits.below(static_cast<uint64_t>(scale));
    if (!sampleBernoulliExp(bits, {remainder, static_cast<Wide>(scale)})) continue;
    auto magnitude = static_cast<int64_t>(remainder);
    while (sampleBernoulliExp(bits, {1, 1})) {
      magnitude += scale;
      // Fair bits get here with chance below exp(-30000), whatever the data.
      require(magnitude < int64_t{1} << 61, "random bits from the random source");
    }
    const bool negative = bits.bit();
    if (negative && magnitude == 0) continue;  // or 0 would be drawn twice as often
    return negative ? -magnitude : magnitude;
  }
}

int64_t sampleDiscreteGaussian(RandomBits& bits, int64_t sigma) {
  // exp(-|k| / sigma) * exp(-(|k| - sigma)^2 / 2 sigma^2) is proportional to the Gaussian weight.
  const auto scale = static_cast<Wide>(sigma);
  while (true) {
    const int64_t candidate = sampleDiscreteLaplace(bits, sigma);
    const auto distance = static_cast<Wide>(std::abs(std::abs(candidate) - sigma));
    if (sampleBernoulliExp(bits, {distance * distance, 2 * scale * scale})) return candidate;
  }
}

size_t sampleSoftmax(RandomBits& bits, std::span<const int64_t> scores, Ratio rate) {
  require(!scores.empty(), "a candidate to choose");
  // Proposing with replacement makes this the true exponential mechanism, not permute-and-flip.
  const auto best = static_cast<uint64_t>(*std::max_element(scores.begin(), scores.end()));
  while (true) {
    const auto index = static_cast<size_t>(bits.below(scores.size()));
    const uint64_t gap = best - static_cast<uint64_t>(scores[index]);
    if (sampleBernoulliExp(bits, {gap * rate.numerator, rate.denominator})) return index;
  }
}

}  // namespace plp
