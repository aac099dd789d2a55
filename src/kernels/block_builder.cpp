#include "kernels/block_builder.h"

#include <algorithm>

namespace plp {

RowBlock BlockBuilder::take() {
  RowBlock block;
  block.pile = pile_;
  block.denseRows = denseRows_;
  const size_t count = rows();
  if (denseRows_ > 0) {
    float* end = std::fill_n(nextDenseRow(), kPadding, 0.0F);
    block.dense.assign(dense_.data(), end);
  }
  if (count > denseRows_) {
    block.sparseStarts = sparseStarts_;
    block.sparseColumns = sparseColumns_;
    block.sparseValues = sparseValues_;
  }
  const auto copy = [&](auto& list, auto Tag::*field) {
    list.resize(count);
    for (size_t row = 0; row < count; ++row) {
      list[row] = tags_[row < denseRows_ ? row : kBlockRows - 1 - (row - denseRows_)].*field;
    }
  };
  copy(block.limits, &Tag::limit);
  if (keepsPeople_) copy(block.people, &Tag::person);
  if (keepsGroups_) copy(block.groups, &Tag::group);
  if (keepsDivisors_) copy(block.divisors, &Tag::divisor);

  denseRows_ = 0;
  sparseStarts_.resize(1);
  sparseColumns_.clear();
  sparseValues_.clear();
  return block;
}

}  // namespace plp
