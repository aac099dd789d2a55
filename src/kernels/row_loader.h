#pragma once

#include <utility>
#include <vector>

#include "kernels/block_builder.h"
#include "problem/row_chunk.h"

namespace plp {

// Checks one side's rows, divides each by its b and packs it into a RowStore.
class RowLoader {
 public:
  RowLoader(const Shape& shape, Side side, size_t storedPiles = 1);

  // Checks every row, and stores those whose pile is stored. With no piles, all go to the first.
  template <typename Number>
  void add(const RowChunk<Number>& chunk, std::span<const uint8_t> piles = {});

  // `add` in two steps, which check only the chunk's form and the rows that are stored.
  template <typename Number>
  void begin(const RowChunk<Number>& chunk) {
    checker_.begin(chunk);
  }
  template <typename Number>
  void store(const RowChunk<Number>& chunk, std::span<const uint8_t> piles, bool checksAll = false);

  std::vector<RowBlock> takeFullBlocks() { return std::exchange(store_.blocks, {}); }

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
  std::vector<BlockBuilder> piles_;
};

}  // namespace plp
