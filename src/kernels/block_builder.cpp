#include "kernels/block_builder.h"

#include <algorithm>

namespace plp {

RowBlock BlockBuilder::take() {
  RowBlock block;
  block.pile = pile_;
  block.denseRows = denseLimits_.size();
  if (block.denseRows > 0) {
    float* end = std::fill_n(nextDenseRow(), kPadding, 0.0F);
    block.dense.assign(dense_.data(), end);
  }
  if (!sparseLimits_.empty()) {
    block.sparseStarts = sparseStarts_;
    block.sparseColumns = sparseColumns_;
    block.sparseValues = sparseValues_;
  }
  denseLimits_.insert(denseLimits_.end(), sparseLimits_.begin(), sparseLimits_.end());
  block.limits = denseLimits_;

  denseLimits_.clear();
  sparseLimits_.clear();
  sparseStarts_.resize(1);
  sparseColumns_.clear();
  sparseValues_.clear();
  return block;
}

}  // namespace plp
