// The rows as the paper has them, with b = 1 and c = 1.
#pragma once

#include <span>
#include <vector>

#include "kernels/products.h"
#include "queries/paper.h"

namespace plp {

// Reads rows in terms of y, over what the base leaves of their b. What it reads depends on that row
// alone. An entry may be 0 or infinite but is never NaN.
class RowNormaliser {
 public:
  // Keeps a reference to `normalisation`.
  RowNormaliser(Side side, const Normalisation& normalisation);

  // Returns false, and gives no entries, for a covering row that the base already meets.
  bool read(const RowBlock& block, size_t row);

  // Of the last row read.
  [[nodiscard]] std::span<const double> entries() const { return {entries_.data(), count_}; }
  [[nodiscard]] size_t columnOf(size_t entry) const {
    return columns_ == nullptr ? entry : columns_[entry];
  }

  [[nodiscard]] size_t cols() const { return entries_.size(); }

 private:
  Side side_;
  const Normalisation& normalisation_;
  bool hasBase_;
  std::vector<double> entries_;
  size_t count_ = 0;
  const uint16_t* columns_ = nullptr;  // for a sparse row
};

}  // namespace plp
