#pragma once

#include <cstdint>

namespace plp::load_share {

// Varies candidates and draws. It is the same in every solve and needs no secrecy, since it touches
// released values only.
class Jitter {
 public:
  // From 0 up to, but not including, 1. The generator is Knuth's MMIX.
  double uniform() {
    state_ = state_ * 6364136223846793005U + 1442695040888963407U;
    return static_cast<double>(state_ >> 11U) * 0x1p-53;
  }

  // Bell-shaped, with variance 1.
  double bell() { return 2 * (uniform() + uniform() + uniform()) - 3; }

 private:
  uint64_t state_ = 1;
};

}  // namespace plp::load_share
