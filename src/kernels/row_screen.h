#pragma once

#include <vector>

#include "problem/row_chunk.h"
#include "problem/variables.h"

namespace plp {

// Looks at rows in the caller's own numbers, far more quickly than storing them takes, and clears
// those that hold at x by a wide margin. Its verdict on a row depends on that row alone.
class RowScreen {
 public:
  RowScreen(Side side, double tolerance, const Vector& x);

  // Sets cleared[row] to 1 or 0. The chunk's sizes and offsets must have been checked.
  template <typename Number>
  void clear(const RowChunk<Number>& chunk, std::span<uint8_t> cleared) const;

 private:
  [[nodiscard]] bool holdsClearly(double product, double bound) const;

  bool packing_;
  double edge_;
  bool fitsFloats_;
  size_t cols_;
  std::vector<float> x_;
};

// Whether every value is a finite number of 0 or more. It may say no to -0.
template <typename Number>
bool areOrdinary(std::span<const Number> values);

}  // namespace plp
