#pragma once

#include <vector>

#include "problem/row_chunk.h"
#include "problem/variables.h"

namespace plp {

// Looks at rows in the caller's own numbers, far more quickly than storing them takes, for those
// whose load at x is clearly below, or else clearly above, an edge. Its verdict on a row depends on
// that row alone.
class RowScreen {
 public:
  RowScreen(bool below, double edge, const Vector& x);

  // Moves the clear rows to the end of `rows`, and returns how many others there are. Those keep
  // their order. The chunk's sizes and offsets must have been checked.
  template <typename Number>
  size_t sift(const RowChunk<Number>& chunk, std::span<uint32_t> rows) const;

 private:
  [[nodiscard]] bool isClear(double product, double bound) const;

  bool below_;
  double edge_;
  bool fitsFloats_ = true;
  size_t cols_;
  std::vector<float> x_;
};

}  // namespace plp
