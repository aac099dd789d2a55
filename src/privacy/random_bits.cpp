#include "privacy/random_bits.h"

#include <random>

namespace plp {

ByteSource unsafeSeededSource(uint64_t seed) {
  // One stream, however it is cut into calls.
  return [engine = std::mt19937_64(seed), word = uint64_t{0},
          used = size_t{0}](std::span<uint8_t> bytes) mutable {
    for (uint8_t& byte : bytes) {
      word = used++ % 8 == 0 ? engine() : word >> 8U;
      byte = static_cast<uint8_t>(word);
    }
  };
}

uint64_t RandomBits::below(uint64_t bound) {
  // Draws as many bits as bound - 1 has and rejects what is too large; a modulo would be biased.
  while (true) {
    uint64_t value = 0;
    for (uint64_t rest = bound - 1; rest != 0; rest >>= 1U) value = 2 * value + (bit() ? 1 : 0);
    if (value < bound) return value;
  }
}

}  // namespace plp
