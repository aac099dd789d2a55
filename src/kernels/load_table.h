#pragma once

#include <vector>

#include "kernels/products.h"
#include "queries/shares.h"

namespace plp {

// For a pass that needs only the ranks.
inline Response ignoreAll(double /*depth*/) { return {0, 0}; }

// A query's response for one side, by load. The table is public: it is built before the pass.
class LoadTable {
 public:
  // In units. Whatever the response, maxLength^2 + tally^2 <= kUnit^2, with room for rounding.
  struct Cell {
    float weight;
    float maxLength;
    int32_t tally;
  };

  // The length of what one person adds. Rounding to it costs little, and a block's sum fits 32
  // bits.
  static constexpr double kUnit = 1 << 20;

  LoadTable(Side side, const std::function<Response(double depth)>& respond);

  // The cell of each row, from its product with x over the edge of violation.
  void lookUp(const RowBlock& block, const BlockFloats& products, RowList& cells) const;

  // Leaves out most rows that have neither weight nor tally, and returns how many are listed.
  size_t listLoud(const RowList& cells, size_t rows, RowList& list) const;

  [[nodiscard]] const Cell& operator[](size_t cell) const { return cells_[cell]; }

  // It rises with the depth, alike on both sides, and is above 0.
  [[nodiscard]] uint32_t rank(size_t cell) const {
    return static_cast<uint32_t>((depthOf(cell) + kOctaves) * kCells);
  }

 private:
  // Loads from 2^-8 to 2^8, by a float's exponent and top mantissa bits. Others use the end cells.
  static constexpr int kOctaves = 16;
  static constexpr int kCellBits = 8;
  static constexpr int kCells = kOctaves << kCellBits;
  static constexpr int kShift = 23 - kCellBits;
  static constexpr int kFirstKey = (127 - kOctaves / 2) << kCellBits;

  static const double* cellLogLoads();

  [[nodiscard]] double depthOf(size_t cell) const {
    return side_ == Side::Packing ? logLoads_[cell] : -logLoads_[cell];
  }

  Side side_;
  const double* logLoads_;
  Buffer<Cell> cells_;
  // All cells outside this range are silent.
  int32_t firstLoud_ = kCells;
  int32_t endOfLoud_ = 0;
};

}  // namespace plp
