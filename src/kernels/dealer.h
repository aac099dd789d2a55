#pragma once

#include <algorithm>
#include <cmath>
#include <utility>

#include "privacy/accountant.h"
#include "privacy/random_bits.h"
#include "problem/error.h"
#include "queries/sample.h"

namespace plp {

// Deals people to piles, uniformly and independently. Only the first piles may be stored.
class Dealer {
 public:
  Dealer(ByteSource source, Sample stored)
      : source_(std::move(source)),
        stored_(stored),
        piles_(
            static_cast<int>(std::lround(static_cast<double>(stored.piles) / stored.storedShare))) {
    require(
        piles_ >= 1 && piles_ <= 256 && (piles_ & (piles_ - 1)) == 0 && stored.piles <= kMostPiles,
        "piles that a byte picks fairly");
  }

  [[nodiscard]] Sample stored() const { return stored_; }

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
  Sample stored_;
  int piles_;
};

}  // namespace plp
