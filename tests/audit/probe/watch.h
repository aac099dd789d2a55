// What the audit's patched copies of the sources call. Each hands over to probe.js.
#pragma once

#include <string_view>

#include "privacy/noise.h"

namespace plp::audit {

// Whether this instance runs with the named fault.
bool planted(std::string_view fault);

// A mechanism has used up one use of `step`. The draws that follow belong to it.
void charged(std::string_view step);

// Shows the host each private value as it meets the noise, and releases what the host answers.
class WatchedNoise final : public Noise {
 public:
  explicit WatchedNoise(ByteSource source) : exact_(std::move(source)) {}

  int64_t addGaussian(int64_t value, int64_t sigma) override;
  size_t choose(std::span<const int64_t> scores, Ratio rate) override;

 private:
  ExactNoise exact_;
};

}  // namespace plp::audit
