#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <span>
#include <utility>

namespace plp {

// Fills the bytes with fair, independent bits, or does not return.
using ByteSource = std::function<void(std::span<uint8_t>)>;

// Repeatable and predictable, so it gives no privacy.
ByteSource unsafeSeededSource(uint64_t seed);

// Hands out each bit of a source once.
class RandomBits {
 public:
  explicit RandomBits(ByteSource source) : source_(std::move(source)) {}

  bool bit() {
    if (next_ == 8 * buffer_.size()) {
      source_(buffer_);
      next_ = 0;
    }
    const size_t index = next_++;
    return ((buffer_[index / 8] >> (index % 8)) & 1U) != 0;
  }

  // Exactly uniform on 0 .. bound - 1, for bound >= 1.
  uint64_t below(uint64_t bound);

 private:
  ByteSource source_;
  std::array<uint8_t, 4096> buffer_{};
  size_t next_ = 8 * buffer_.size();
};

}  // namespace plp
