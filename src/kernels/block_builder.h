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

  BlockBuilder(const Shape& shape, size_t pile, Storage storage)
      : cols_(static_cast<size_t>(shape.cols)),
        pile_(pile),
        storage_(storage),
        keepsPeople_(shape.byPerson()),
        keepsGroups_(shape.groups > 0),
        keepsDivisors_(shape.total),
        tags_(keepsPeople_ || keepsGroups_ || keepsDivisors_ ? kBlockRows : 0) {}

  // Room for a dense row, which counts only after `endDenseRow`.
  float* nextDenseRow() {
    if (dense_.size() == 0) dense_ = Buffer<float>(kBlockRows * cols_ + kPadding);
    return &dense_[denseRows_ * cols_];
  }

  void addSparseEntry(size_t column, float entry) {
    sparseColumns_.push_back(static_cast<uint16_t>(column));
    sparseValues_.push_back(entry);
  }

  void endDenseRow(const Tag& tag) { setTag(denseRows_++, tag); }

  void endSparseRow(const Tag& tag) {
    setTag(kBlockRows - ++sparseRows_, tag);
    sparseStarts_.push_back(static_cast<uint32_t>(sparseValues_.size()));
  }

  [[nodiscard]] size_t rows() const { return denseRows_ + sparseRows_; }

  // The rows so far, in no more room than they need. The builder starts again.
  RowBlock take();

 private:
  static constexpr size_t kPadding = 2 * simd::kOctet;
  static constexpr size_t kSlabFloats = size_t{1} << 15;

  // A pile's blocks follow one another in memory, which the processor then fetches ahead of a pass.
  struct Slab {
    std::shared_ptr<Buffer<float>> memory;
    size_t room = 0;  // at its end

    float* take(size_t floats);
  };

  void setTag(size_t place, const Tag& tag) {
    limits_[place] = tag.limit;
    if (tags_.size() > 0) tags_[place] = tag;
  }

  // Returns the room that follows them, for the limits.
  float* takeDenseRows(RowBlock& block);

  size_t cols_;
  size_t pile_;
  Storage storage_;
  bool keepsPeople_;
  bool keepsGroups_;
  bool keepsDivisors_;
  size_t denseRows_ = 0;
  size_t sparseRows_ = 0;
  // Dense rows from the front, sparse ones from the back. Most problems need only the limits.
  std::array<float, kBlockRows> limits_{};
  Buffer<Tag> tags_;
  std::array<Slab, 2> slabs_;  // the second is for second halves
  Buffer<float> dense_;
  std::vector<uint32_t> sparseStarts_{0};
  std::vector<uint16_t> sparseColumns_;
  std::vector<float> sparseValues_;
};

}  // namespace plp
