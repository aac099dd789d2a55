#pragma once

#include <vector>

#include "kernels/block_builder.h"
#include "privacy/random_bits.h"
#include "problem/row_chunk.h"

namespace plp {

// Checks one side's rows, divides each by its b and packs it into a RowStore. The caller's numbers
// are read here once and never again.
class RowLoader {
 public:
  // With a `dealer`, a large side is dealt into piles, so that a pass can take a Sample.
  RowLoader(const Shape& shape, Side side, ByteSource dealer = {});

  template <typename Number>
  void add(const RowChunk<Number>& chunk);

  // Needs every row to have been added.
  RowStore finish();

 private:
  // entry = value / divisor, and limit = b / divisor exactly.
  struct Scale {
    double divisor;
    float limit;
  };
  static Scale scaleOf(double bound);
  BlockBuilder& nextPile();

  template <typename Number>
  bool addOrdinaryRow(const Number* values, Scale scale, BlockBuilder& pile);
  void addAnyRow(std::span<const Entry> entries, Scale scale, BlockBuilder& pile);

  [[nodiscard]] bool isSparse(size_t nonZeros) const { return 4 * nonZeros < cols_; }

  size_t cols_;
  RowChecker checker_;
  RowStore store_;
  ByteSource dealer_;
  std::array<uint8_t, 4096> deal_{};
  size_t dealt_ = deal_.size();
  std::vector<BlockBuilder> piles_;
};

}  // namespace plp
