#pragma once

#include <vector>

#include "problem/context.h"
#include "problem/row_store.h"

namespace plp {

// Every `stride`-th block, from block `offset`. Blocks hold rows by their position, which is
// public, so which rows a sample takes never depends on their values.
struct Sample {
  size_t stride = 1;
  size_t offset = 0;

  [[nodiscard]] int64_t rowsOf(const RowStore& store) const {
    size_t rows = 0;
    for (size_t b = offset; b < store.blocks.size(); b += stride) rows += store.blocks[b].rows();
    return static_cast<int64_t>(rows);
  }
};

// All that a pass needs. Solvers hand it to kernels and never look inside the stores.
struct PrivateRows {
  std::vector<RowStore> sides;  // packing first, if there are two
  double tolerance = 0;
  Context* context = nullptr;

  [[nodiscard]] int64_t count(Sample sample = {}) const {
    int64_t rows = 0;
    for (const RowStore& store : sides) rows += sample.rowsOf(store);
    return rows;
  }
};

}  // namespace plp
