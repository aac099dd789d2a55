#pragma once

#include <vector>

#include "problem/row_store.h"

namespace plp {

// Collects the rows of one pile until they fill a block.
class BlockBuilder {
 public:
  BlockBuilder(size_t cols, size_t pile) : cols_(cols), pile_(pile) {}

  // Room for a dense row, which counts only once `endRow` says so.
  float* nextDenseRow() {
    if (dense_.empty()) dense_.resize(kBlockRows * cols_ + kPadding);
    return &dense_[denseLimits_.size() * cols_];
  }

  void addSparseEntry(size_t column, float entry) {
    sparseColumns_.push_back(static_cast<uint16_t>(column));
    sparseValues_.push_back(entry);
  }

  void endRow(bool sparse, float limit) {
    (sparse ? sparseLimits_ : denseLimits_).push_back(limit);
    if (sparse) sparseStarts_.push_back(static_cast<uint32_t>(sparseValues_.size()));
  }

  [[nodiscard]] size_t rows() const { return denseLimits_.size() + sparseLimits_.size(); }

  // The rows so far, in arrays of just their size. The builder starts again.
  RowBlock take();

 private:
  static constexpr size_t kPadding = 3;

  size_t cols_;
  size_t pile_;
  std::vector<float> dense_;
  std::vector<float> denseLimits_;
  std::vector<float> sparseLimits_;
  std::vector<uint32_t> sparseStarts_{0};
  std::vector<uint16_t> sparseColumns_;
  std::vector<float> sparseValues_;
};

}  // namespace plp
