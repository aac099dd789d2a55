// 128-bit vectors through the compiler's vector types. They become WebAssembly SIMD under
// Emscripten and the host's own vectors in a native build, so sanitizers see the same kernels.
#pragma once

#include <cmath>
#include <cstdint>
#include <cstring>
#include <vector>

#include "problem/variables.h"

#if defined(__EMSCRIPTEN__) && !defined(__wasm_simd128__)
#error "Compile with -msimd128"
#endif

namespace plp::simd {

using Floats = float __attribute__((vector_size(16)));
using Ints = int32_t __attribute__((vector_size(16)));
using Words = uint32_t __attribute__((vector_size(16)));
using Halves = uint16_t __attribute__((vector_size(16)));
using Doubles = double __attribute__((vector_size(16)));
using Longs = uint64_t __attribute__((vector_size(16)));

inline constexpr size_t kLanes = 4;

inline constexpr size_t kOctet = 2 * kLanes;

constexpr size_t padded(size_t count, size_t step = kLanes) {
  return (count + step - 1) / step * step;
}

template <typename Lanes, typename Number>
Lanes load(const Number* from) {
  Lanes lanes;
  std::memcpy(&lanes, from, sizeof lanes);
  return lanes;
}

inline Floats load(const float* from) { return load<Floats>(from); }

template <typename Lanes, typename Number>
void store(Number* to, Lanes lanes) {
  std::memcpy(to, &lanes, sizeof lanes);
}

template <typename To, typename From>
To bitsAs(From lanes) {
  return load<To>(&lanes);
}

// A loop that is always unrolled, so that arrays which it indexes stay in registers.
template <typename Step>
[[gnu::always_inline, gnu::flatten]] inline void forEachLane(Step step) {
  step(0);
  step(1);
  step(2);
  step(3);
}

inline Floats splat(float value) { return Floats{value, value, value, value}; }
inline Ints splat(int32_t value) { return Ints{value, value, value, value}; }

template <typename Lanes>
Lanes min(Lanes a, Lanes b) {
  return b < a ? b : a;
}

template <typename Lanes>
Lanes max(Lanes a, Lanes b) {
  return a < b ? b : a;
}

inline Floats sqrt(Floats values) {
#ifdef __wasm_simd128__
  return __builtin_wasm_sqrt_f32x4(values);
#else
  forEachLane([&](size_t k) { values[k] = std::sqrt(values[k]); });
  return values;
#endif
}

// For values from 0 to 2^22: whole numbers from 0 up to the values, and at most 1 below them.
// Adding 1.5 * 2^23 rounds a float to the nearest integer, which is then its low bits.
inline Ints roundedDown(Floats values) {
  constexpr float kRounder = 0x1.8p23F;
  return bitsAs<Ints>((values - 0.5F) + kRounder) - bitsAs<int32_t>(kRounder);
}

// Bit k says whether lane k of a comparison is true.
inline uint32_t bitsOf(Ints mask) {
#ifdef __wasm_simd128__
  return __builtin_wasm_bitmask_i32x4(mask);
#else
  return (mask[0] & 1) | (mask[1] & 2) | (mask[2] & 4) | (mask[3] & 8);
#endif
}

inline bool any(Ints mask) { return bitsOf(mask) != 0; }

// To the nearest floats. Doubles beyond their range become infinite, which vector conversion
// defines.
inline Floats narrowed(Doubles low, Doubles high) {
  // Only in this form does Clang use WebAssembly's own conversion.
  const auto half = [](Doubles two) {
    return __builtin_convertvector(__builtin_shufflevector(two, Doubles{}, 0, 1, 2, 3), Floats);
  };
  return __builtin_shufflevector(half(low), half(high), 0, 1, 4, 5);
}

inline int32_t sum(Ints lanes) { return lanes[0] + lanes[1] + lanes[2] + lanes[3]; }
inline float sum(Floats lanes) { return (lanes[0] + lanes[2]) + (lanes[1] + lanes[3]); }

// {sum(a), sum(b), sum(c), sum(d)}. Each is added in the same order as by `sum`, so a row's result
// does not depend on which rows stand beside it.
inline Floats sums(Floats a, Floats b, Floats c, Floats d) {
  const Floats ab =
      __builtin_shufflevector(a, b, 0, 1, 4, 5) + __builtin_shufflevector(a, b, 2, 3, 6, 7);
  const Floats cd =
      __builtin_shufflevector(c, d, 0, 1, 4, 5) + __builtin_shufflevector(c, d, 2, 3, 6, 7);
  return __builtin_shufflevector(ab, cd, 0, 2, 4, 6) + __builtin_shufflevector(ab, cd, 1, 3, 5, 7);
}

// A non-negative vector as finite floats.
[[gnu::noinline]] inline void toFloats(const Vector& values, float* floats, double divisor = 1) {
  for (Eigen::Index j = 0; j < values.size(); ++j) {
    floats[j] = static_cast<float>(values[j] > 0 ? std::min(values[j] / divisor, 0x1p126) : 0);
  }
}

// The same, padded with zeros to whole octets. A dense row is read past its end into the next row;
// those entries are finite, so the zeros cancel them exactly.
[[gnu::noinline]] inline std::vector<float> paddedFloats(const Vector& values, double divisor = 1) {
  std::vector<float> floats(padded(static_cast<size_t>(values.size()), kOctet));
  toFloats(values, floats.data(), divisor);
  return floats;
}

}  // namespace plp::simd
