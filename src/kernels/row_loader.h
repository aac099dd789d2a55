#pragma once

#include <utility>
#include <vector>

#include "kernels/block_builder.h"
#include "problem/row_chunk.h"

namespace plp {

// Lists rows of a chunk. A list lasts until the next call.
class RowPicker {
 public:
  std::span<uint32_t> all(size_t rows);
  // The rows that were dealt to one of the first `stored` piles.
  std::span<uint32_t> inPiles(std::span<const uint8_t> piles, size_t stored);

 private:
  Buffer<uint32_t> rows_;
};

// Checks one side's rows, divides each by its b and packs it into a RowStore.
class RowLoader {
 public:
  RowLoader(const Shape& shape, Side side, size_t storedPiles = 1,
            Storage storage = Storage::Floats);

  // Checks every row, and stores those whose pile is stored. With no piles, all go to the first.
  template <typename Number>
  void add(const RowChunk<Number>& chunk, std::span<const uint8_t> piles = {});

  // `add` in two steps, which check only the chunk's form and the rows that are stored.
  template <typename Number>
  void begin(const RowChunk<Number>& chunk) {
    checker_.begin(chunk);
  }
  template <typename Number>
  void store(const RowChunk<Number>& chunk, std::span<const uint32_t> rows,
             std::span<const uint8_t> piles = {});

  std::vector<RowBlock> takeFullBlocks() { return std::exchange(store_.blocks, {}); }

  // Needs every row to have been added.
  RowStore finish();

 private:
  using Tag = BlockBuilder::Tag;

  // entry = value / divisor, and limit = b / divisor exactly.
  static Tag scaleOf(double bound);

  void addSparseRow(const float* row, Tag tag, BlockBuilder& pile) const;
  void addAnyRow(std::span<const Entry> entries, Tag tag, BlockBuilder& pile);

  [[nodiscard]] bool isSparse(size_t nonZeros) const { return 4 * nonZeros < cols_; }

  size_t cols_;
  RowChecker checker_;
  RowPicker picker_;
  RowStore store_;
  std::vector<BlockBuilder> piles_;
};

}  // namespace plp
