#include "privacy/random_bits.h"

#include <random>

namespace plp {

ByteSource unsafeSeededSource(uint64_t seed) {
  return [engine = std::mt19937_64(seed)](std::span<uint8_t> bytes) mutable {
    uint64_t word = 0;
    for (size_t i = 0; i < bytes.size(); ++i) {
      word = i % 8 == 0 ? engine() : word >> 8U;
      bytes[i] = static_cast<uint8_t>(word);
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
