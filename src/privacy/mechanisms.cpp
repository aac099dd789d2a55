#include "privacy/mechanisms.h"

#include <algorithm>
#include <cmath>

#include "problem/error.h"

namespace plp {
namespace {

// The temperature is rounded up to a multiple of 1 / this.
constexpr uint64_t kRateNumerator = uint64_t{1} << 20;

}  // namespace

NoisySums GaussianMechanism::release(const PrivateSums& sums) {
  const double sigma = std::ceil(sums.sensitivity * accountant_.receipt().noise(step_));
  require(sigma >= 1 && sigma <= static_cast<double>(kMaxNoiseScale), "a sigma within range");
  Noise& noise = accountant_.charge(step_, Mechanism::Gaussian, sums.read);

  NoisySums noisy{Vector(sums.values.size()), sigma / sums.unit};
  for (size_t j = 0; j < sums.values.size(); ++j) {
    const int64_t value = noise.addGaussian(sums.values[j], static_cast<int64_t>(sigma));
    noisy.values[static_cast<Eigen::Index>(j)] = static_cast<double>(value) / sums.unit;
  }
  return noisy;
}

double ExponentialMechanism::temperature() const { return accountant_.receipt().noise(step_); }

size_t ExponentialMechanism::select(const PrivateScores& scores) {
  const double denominator = std::ceil(scores.sensitivity * temperature() * kRateNumerator);
  require(denominator >= 1 && denominator <= 0x1p96, "a temperature within range");
  Noise& noise = accountant_.charge(step_, Mechanism::Exponential);
  return noise.choose(scores.values, {kRateNumerator, static_cast<Wide>(denominator)});
}

}  // namespace plp
