#pragma once

#include <vector>

#include "kernels/products.h"

namespace plp {

// Decides, for one side's rows and a list of candidate answers, which rows are violated. Floats
// settle the clear cases and doubles the close ones, so it misses no violation of the
// caller's own numbers, beyond a tie in double precision. Its verdict on a row depends on that row
// and the candidate alone.
class RowJudge {
 public:
  using RowList = std::array<uint32_t, kBlockRows>;

  RowJudge(const RowStore& store, double tolerance, const std::vector<Vector>& candidates);

  // Sets violated[k] to whether candidates[k] violates rows[k], for `count` rows in rising order.
  void judge(const RowBlock& block, const RowList& rows, const RowList& candidates, size_t count,
             RowList& violated);

  // Lists the rows of a block that a candidate violates, and returns how many there are.
  size_t listViolated(const RowBlock& block, size_t candidate, RowList& list);

 private:
  // A float product is within this share of the double one: 2^-24 for each of kMaxCols terms. So
  // every verdict is the double product's, which never falls as x rises. Privacy rests on that: a
  // search along a chain then finds the same link wherever other rows made it start.
  static constexpr float kFloatError = 1.0F / 1024;

  [[nodiscard]] const float* floatsOf(size_t candidate) const {
    return &floats_[candidate * simd::padded(cols_)];
  }

  [[nodiscard]] bool violates(const RowBlock& block, size_t row, size_t candidate,
                              float product) const {
    const float limit = block.limits[row] * roughEdge_;
    if (fitsFloats_[candidate] != 0 && limit > 0 &&
        std::abs(product - limit) > kFloatError * limit) {
      return (product > limit) == packing_;
    }
    return violatesExactly(block, row, candidate);
  }

  [[nodiscard]] bool violatesExactly(const RowBlock& block, size_t row, size_t candidate) const;

  size_t cols_;
  bool packing_;
  double edge_;
  float roughEdge_;
  const std::vector<Vector>& candidates_;
  std::vector<float> floats_;
  std::vector<uint8_t> fitsFloats_;
  BlockFloats products_{};
};

}  // namespace plp
