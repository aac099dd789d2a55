// Exact samplers on integers, after Canonne, Kamath and Steinke, "The Discrete Gaussian for
// Differential Privacy" (2020). Given fair bits, each has exactly the law it states.
#pragma once

#include <cstdint>
#include <span>

#include "privacy/random_bits.h"

namespace plp {

__extension__ using Wide = unsigned __int128;

// A non-negative rational. With the denominator at most 2^96, no product below overflows.
struct Ratio {
  Wide numerator;
  Wide denominator;
};

// The largest scale of the two integer laws: 2 sigma^2 stays a valid denominator.
inline constexpr int64_t kMaxNoiseScale = int64_t{1} << 46;

// True with probability p, for p <= 1.
bool sampleBernoulli(RandomBits& bits, Ratio p);

// True with probability exp(-gamma).
bool sampleBernoulliExp(RandomBits& bits, Ratio gamma);

// P(k) is proportional to exp(-|k| / scale), for 1 <= scale <= kMaxNoiseScale.
int64_t sampleDiscreteLaplace(RandomBits& bits, int64_t scale);

// P(k) is proportional to exp(-k^2 / 2 sigma^2), for 1 <= sigma <= kMaxNoiseScale.
int64_t sampleDiscreteGaussian(RandomBits& bits, int64_t sigma);

// P(i) is proportional to exp(scores[i] * rate), for a numerator of at most 2^63.
size_t sampleSoftmax(RandomBits& bits, std::span<const int64_t> scores, Ratio rate);

}  // namespace plp
