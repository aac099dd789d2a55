#pragma once

#include <utility>

#include "privacy/samplers.h"

namespace plp {

// Where every private value meets randomness. Only mechanisms call it. It is an interface so that
// an audit can watch each draw; the package holds ExactNoise alone.
class Noise {
 public:
  virtual ~Noise() = default;
  virtual int64_t addGaussian(int64_t value, int64_t sigma) = 0;
  virtual size_t choose(std::span<const int64_t> scores, Ratio rate) = 0;
};

class ExactNoise final : public Noise {
 public:
  explicit ExactNoise(ByteSource source) : bits_(std::move(source)) {}

  int64_t addGaussian(int64_t value, int64_t sigma) override {
    return value + sampleDiscreteGaussian(bits_, sigma);
  }
  size_t choose(std::span<const int64_t> scores, Ratio rate) override {
    return sampleSoftmax(bits_, scores, rate);
  }

 private:
  RandomBits bits_;
};

}  // namespace plp
