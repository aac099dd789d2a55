#pragma once

#include <vector>

#include "kernels/products.h"

namespace plp {

// Settles most verdicts on many candidates from one product for each row, with a reference point.
// A row has no negative entry, so its product with a candidate lies between that product times the
// least and times the largest ratio of the candidate to the reference. On a ray these are equal.
//
// Where it is sure, it agrees with RowJudge, so it changes no count.
class RowGauge {
 public:
  RowGauge(const RowStore& store, double tolerance, const std::vector<Vector>& candidates,
           const Vector& reference);

  void measure(const RowBlock& block);

  // These are for the block that was measured last.

  [[nodiscard]] bool surelyHolds(size_t row, size_t candidate) const {
    return strains_[row] < holdsBelow_[candidate];
  }
  [[nodiscard]] bool surelyViolated(size_t row, size_t candidate) const {
    return strains_[row] > violatedAbove_[candidate];
  }
  // Lists the rows that do not surely hold, and returns how many there are.
  size_t listSuspects(const RowBlock& block, size_t candidate, RowList& list) const;

 private:
  size_t cols_;
  bool packing_;
  std::vector<float> reference_;
  Buffer<float> holdsBelow_;
  Buffer<float> violatedAbove_;
  // Loads at the reference, negated for covering. NaN, of which nothing is sure, where b is 0.
  BlockFloats strains_{};
};

}  // namespace plp
