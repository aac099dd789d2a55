// The forms in which a block's dense entries are kept and read. Indices run row after row.
#pragma once

#include <bit>

#include "kernels/simd.h"

namespace plp {

// A pass over a large input waits for memory. So each float may be kept as two halves, in two
// arrays: the first is the float rounded to 16 bits, and the second restores the rest. Passes that
// need no more then read half as much. The form follows from public sizes.
enum class Storage { Floats, Halves };

// What the first half is off by, at most, as a share of the float. It keeps 8 significant bits, and
// is 0, or within the range of entries, if the float is.
inline constexpr float kRoughError = 0x1p-8F;

inline constexpr uint32_t kHalfBits = 16;
// Added to a float's bits before they are cut in two, so that the first half rounds to nearest.
inline constexpr uint32_t kHalfCarry = 1U << (kHalfBits - 1);

struct Eight {
  simd::Floats first;
  simd::Floats second;
};

inline Eight joined(simd::Halves high, simd::Halves low, uint32_t carry) {
  static_assert(std::endian::native == std::endian::little);
  const auto floats = [=](simd::Halves bits) {
    return simd::bitsAs<simd::Floats>(simd::bitsAs<simd::Words>(bits) - carry);
  };
  return {floats(__builtin_shufflevector(low, high, 0, 8, 1, 9, 2, 10, 3, 11)),
          floats(__builtin_shufflevector(low, high, 4, 12, 5, 13, 6, 14, 7, 15))};
}

struct FloatEntries {
  const float* floats = nullptr;

  [[nodiscard]] FloatEntries from(size_t index) const { return {floats + index}; }
  [[nodiscard]] Eight eight(size_t index) const {
    return {simd::load(floats + index), simd::load(floats + index + simd::kLanes)};
  }
};

struct RoughEntries {
  const uint16_t* high = nullptr;

  [[nodiscard]] RoughEntries from(size_t index) const { return {high + index}; }
  [[nodiscard]] Eight eight(size_t index) const {
    return joined(simd::load<simd::Halves>(high + index), simd::Halves{}, 0);
  }
};

// The very floats that were cut in two.
struct JoinedEntries {
  const uint16_t* high = nullptr;
  const uint16_t* low = nullptr;

  [[nodiscard]] JoinedEntries from(size_t index) const { return {high + index, low + index}; }
  [[nodiscard]] Eight eight(size_t index) const {
    return joined(simd::load<simd::Halves>(high + index), simd::load<simd::Halves>(low + index),
                  kHalfCarry);
  }
  [[nodiscard]] float one(size_t index) const {
    const uint32_t first = simd::load<uint16_t>(high + index);
    return simd::bitsAs<float>(((first << kHalfBits) | simd::load<uint16_t>(low + index)) -
                               kHalfCarry);
  }
};

}  // namespace plp
