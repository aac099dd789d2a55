// 128-bit vectors through the compiler's vector types. They become WebAssembly SIMD under
// Emscripten and the host's own vectors in a native build, so sanitizers see the same kernels.
#pragma once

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
using Doubles = double __attribute__((vector_size(16)));
using Longs = uint64_t __attribute__((vector_size(16)));

inline constexpr size_t kLanes = 4;

constexpr size_t padded(size_t count) { return (count + kLanes - 1) / kLanes * kLanes; }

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

// For values from 0 to 2^22: whole numbers from 0 up to the values, and at most 1 below them.
// Adding 1.5 * 2^23 rounds a float to the nearest integer, which is then its low bits.
inline Ints roundedDown(Floats values) {
  constexpr float kRounder = 0x1.8p23F;
  return bitsAs<Ints>((values - 0.5F) + kRounder) - bitsAs<int32_t>(kRounder);
}

inline bool any(Ints mask) {
  const auto halves = bitsAs<Longs>(mask);
  return (halves[0] | halves[1]) != 0;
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

// A non-negative vector as finite floats, padded with zeros to whole lanes. A dense row is read
// past its end into the next row; those entries are finite, so the zeros cancel them exactly.
[[gnu::noinline]] inline std::vector<float> paddedFloats(const Vector& values, double divisor = 1) {
  std::vector<float> floats(padded(static_cast<size_t>(values.size())));
  for (Eigen::Index j = 0; j < values.size(); ++j) {
    const double value = values[j] > 0 ? std::min(values[j] / divisor, 0x1p126) : 0;
    floats[static_cast<size_t>(j)] = static_cast<float>(value);
  }
  return floats;
}

}  // namespace plp::simd
