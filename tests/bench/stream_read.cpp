// The machine's limit for one pass: read floats with SIMD and do next to nothing with them.
#include "kernels/simd.h"

// `count` is a multiple of 16.
extern "C" float streamRead(const float* values, size_t count) {
  using plp::simd::load;
  plp::simd::Floats a{};
  plp::simd::Floats b{};
  plp::simd::Floats c{};
  plp::simd::Floats d{};
  for (size_t k = 0; k < count; k += 16) {
    a += load(values + k);
    b += load(values + k + 4);
    c += load(values + k + 8);
    d += load(values + k + 12);
  }
  return plp::simd::sum((a + b) + (c + d));
}
