#pragma once

#include <array>
#include <utility>

#include "privacy/random_bits.h"

namespace plp {

// Deals to piles, uniformly and independently.
class Dealer {
 public:
  // One pile.
  Dealer() = default;

  // `people` is public. Piles keep thousands of them each, and a side's unfinished blocks take at
  // most 8 MB. Their number is a power of two, so that a random byte picks one fairly.
  Dealer(ByteSource source, int64_t people, int cols) : source_(std::move(source)) {
    int64_t piles = source_ ? 32 : 1;
    while (piles > 1 && (people < 2048 * piles || piles * cols > 16384)) piles /= 2;
    piles_ = static_cast<size_t>(piles);
  }

  [[nodiscard]] size_t piles() const { return piles_; }

  uint8_t next() {
    if (piles_ == 1) return 0;
    if (dealt_ == bytes_.size()) {
      source_(bytes_);
      dealt_ = 0;
    }
    return bytes_[dealt_++] & (piles_ - 1);
  }

 private:
  ByteSource source_;
  size_t piles_ = 1;
  std::array<uint8_t, 4096> bytes_{};
  size_t dealt_ = bytes_.size();
};

}  // namespace plp
