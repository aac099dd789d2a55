#pragma once

#include <array>
#include <vector>

#include "kernels/row_store.h"

namespace plp {

// Collects the rows of one pile until they fill a block.
class BlockBuilder {
 public:
  // What a row has beside its entries.
  struct Tag {
    double divisor;
    float limit;
    uint32_t person = 0;
    uint8_t group = 0;
  };

  BlockBuilder(const Shape& shape, size_t pile)
      : cols_(static_cast<size_t>(shape.cols)),
        pile_(pile),
        keepsPeople_(shape.byPerson()),
        keepsGroups_(shape.groups > 0),
        keepsDivisors_(shape.total) {}

  // Room for a dense row, which counts only once `endRow` says so.
  float* nextDenseRow() {
    if (dense_.empty()) dense_.resize(kBlockRows * cols_ + kPadding);
    return &dense_[denseRows_ * cols_];
  }

  void addSparseEntry(size_t column, float entry) {
    sparseColumns_.push_back(static_cast<uint16_t>(column));
    sparseValues_.push_back(entry);
  }

  void endRow(bool sparse, const Tag& tag) {
    tags_[sparse ? kBlockRows - sparseStarts_.size() : denseRows_++] = tag;
    if (sparse) sparseStarts_.push_back(static_cast<uint32_t>(sparseValues_.size()));
  }

  [[nodiscard]] size_t rows() const { return denseRows_ + sparseStarts_.size() - 1; }

  // The rows so far, in arrays of just their size. The builder starts again.
  RowBlock take();

 private:
  static constexpr size_t kPadding = 3;

  size_t cols_;
  size_t pile_;
  bool keepsPeople_;
  bool keepsGroups_;
  bool keepsDivisors_;
  size_t denseRows_ = 0;
  std::array<Tag, kBlockRows> tags_{};  // dense rows from the front, sparse ones from the back
  std::vector<float> dense_;
  std::vector<uint32_t> sparseStarts_{0};
  std::vector<uint16_t> sparseColumns_;
  std::vector<float> sparseValues_;
};

}  // namespace plp
