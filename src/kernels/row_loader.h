#pragma once

#include <vector>

#include "kernels/block_builder.h"
#include "kernels/dealer.h"
#include "problem/row_chunk.h"

namespace plp {

// Checks one side's rows, divides each by its b and packs it into a RowStore. The caller's numbers
// are read here once and never again.
class RowLoader {
 public:
  RowLoader(const Shape& shape, Side side, Dealer dealer = {});

  // Rows with ids go to their owner's pile, and others are dealt one by one.
  template <typename Number>
  void add(const RowChunk<Number>& chunk, std::span<const uint8_t> pileOfPerson = {});

  // Needs every row to have been added.
  RowStore finish();

 private:
  using Tag = BlockBuilder::Tag;

  // entry = value / divisor, and limit = b / divisor exactly.
  static Tag scaleOf(double bound);

  template <typename Number>
  bool addOrdinaryRow(const Number* values, Tag tag, BlockBuilder& pile);
  void addAnyRow(std::span<const Entry> entries, Tag tag, BlockBuilder& pile);

  [[nodiscard]] bool isSparse(size_t nonZeros) const { return 4 * nonZeros < cols_; }

  size_t cols_;
  RowChecker checker_;
  RowStore store_;
  Dealer dealer_;
  std::vector<BlockBuilder> piles_;
};

}  // namespace plp
