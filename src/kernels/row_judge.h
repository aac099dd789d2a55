#pragma once

#include <vector>

#include "kernels/products.h"

namespace plp {

// Decides, for one side's rows and a list of candidate answers, which rows are violated. Floats
// settle the clear cases and doubles the close ones, so it misses no violation of the
// caller's own numbers, beyond a tie in double precision.
//
// Every verdict is the double product's, which depends on that row and the candidate alone, and
// never falls as x rises. Privacy rests on that: a search along a chain then finds the same link
// wherever other rows made it start.
class RowJudge {
 public:
  RowJudge(const RowStore& store, double tolerance, const std::vector<Vector>& candidates);

  // Sets violated[k] to whether candidates[k] violates rows[k], for `count` rows in rising order.
  void judge(const RowBlock& block, const RowList& rows, const RowList& candidates, size_t count,
             RowList& violated);

  // Lists the rows of a block that a candidate violates, and returns how many there are.
  size_t listViolated(const RowBlock& block, size_t candidate, RowList& list);

 private:
  [[nodiscard]] const float* floatsOf(size_t candidate) const {
    return &floats_[candidate * stride_];
  }

  [[nodiscard]] bool violates(const RowBlock& block, size_t row, size_t candidate, float product,
                              float error) const {
    const float limit = block.limits[row] * roughEdge_;
    if (fitsFloats_[candidate] != 0 && limit > 0 && std::abs(product - limit) > error * limit) {
      return (product > limit) == packing_;
    }
    return violatesExactly(block, row, candidate);
  }

  [[nodiscard]] bool violatesExactly(const RowBlock& block, size_t row, size_t candidate) const;

  size_t cols_;
  size_t stride_;
  bool packing_;
  double edge_;
  float roughEdge_;
  float blockError_;
  const std::vector<Vector>& candidates_;
  Buffer<float> floats_;
  std::vector<uint8_t> fitsFloats_;
  BlockFloats products_{};
};

}  // namespace plp
