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
    uint32_t rank;  // rises with the depth, alike on both sides, and is above 0
  };
  using BlockCells = std::array<uint32_t, kBlockRows>;

  // The length of what one person adds. Rounding to it costs little, and a block's sum fits 32
  // bits.
  static constexpr double kUnit = 1 << 20;

  LoadTable(Side side, const std::function<Response(double depth)>& respond);

  // The cell of each row, from its product with x over the edge of violation.
  void lookUp(const RowBlock& block, const BlockFloats& products, BlockCells& cells) const;

  [[nodiscard]] const Cell& operator[](size_t cell) const { return cells_[cell]; }

 private:
  Side side_;
  std::vector<Cell> cells_;
};

}  // namespace plp
