// Two doubles in one SIMD register, for the inner loops of this folder.
#pragma once

#include <cstdint>
#include <cstring>

namespace plp {

using Pair = double __attribute__((vector_size(16)));

inline Pair loadPair(const double* from) {
  Pair pair;
  std::memcpy(&pair, from, sizeof pair);
  return pair;
}

inline void storePair(double* to, Pair pair) { std::memcpy(to, &pair, sizeof pair); }

inline Pair magnitude(Pair pair) {
  using Bits = int64_t __attribute__((vector_size(16)));
  return reinterpret_cast<Pair>(reinterpret_cast<Bits>(pair) & INT64_MAX);
}

[[gnu::noinline]] inline void addMultiple(double* to, const double* from, double weight,
                                          size_t count) {
  size_t j = 0;
  for (; j + 4 <= count; j += 4) {
    storePair(to + j, loadPair(to + j) + weight * loadPair(from + j));
    storePair(to + j + 2, loadPair(to + j + 2) + weight * loadPair(from + j + 2));
  }
  for (; j < count; ++j) to[j] += weight * from[j];
}

}  // namespace plp
