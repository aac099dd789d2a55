#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "privacy/random_bits.h"
#include "queries/sample.h"

namespace plp {

// Deals people to piles, uniformly and independently. Only the first piles may be stored.
class Dealer {
 public:
  // One pile.
  Dealer() = default;

  // All of these are public. The number of piles is a power of two, so that a random byte picks one
  // fairly. Each keeps thousands of people, and a side's unfinished blocks take at most 8 MB.
  Dealer(ByteSource source, int64_t people, int cols, double storedShare = 1)
      : source_(std::move(source)) {
    const auto stored = [&] { return std::ceil(storedShare * piles_); };
    for (piles_ = source_ ? 256 : 1; piles_ > 1; piles_ /= 2) {
      if (people >= int64_t{2048} * piles_ && stored() <= 32 && stored() * cols <= 16384) break;
    }
    stored_ = static_cast<size_t>(stored());
  }

  // Everyone who is stored.
  [[nodiscard]] Sample stored() const {
    return {stored_, 0, stored_, static_cast<double>(stored_) / piles_};
  }

  void deal(std::span<uint8_t> piles) {
    for (size_t first = 0; piles_ > 1 && first < piles.size(); first += kMostBytes) {
      source_(piles.subspan(first, std::min(kMostBytes, piles.size() - first)));
    }
    const auto mask = static_cast<uint8_t>(piles_ - 1);
    for (uint8_t& pile : piles) pile &= mask;
  }

 private:
  static constexpr size_t kMostBytes = 65536;  // that a secure source gives at once

  ByteSource source_;
  int piles_ = 1;
  size_t stored_ = 1;
};

}  // namespace plp
