#pragma once

#include <vector>

#include "problem/context.h"
#include "problem/row_store.h"

namespace plp {

// Of every `stride` piles, `width` in a row, from pile `offset` and wrapping round.
//
// The deal ignores the rows' values, so for any one deal a replaced row stays in its pile, and each
// sensitivity holds in a sample as it does for all rows. The deal is also the same in law for every
// order of the rows, so the guarantee does not rest on how a table was sorted. Sampling by position
// would: one changed value can shift every row of a sorted table. No gain in privacy is claimed.
struct Sample {
  size_t stride = 1;
  size_t offset = 0;
  size_t width = 1;

  [[nodiscard]] bool takes(const RowBlock& block) const {
    return (block.pile + stride - offset) % stride < width;
  }

  [[nodiscard]] int64_t rowsOf(const RowStore& store) const {
    size_t rows = 0;
    for (const RowBlock& block : store.blocks) rows += takes(block) ? block.rows() : 0;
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
