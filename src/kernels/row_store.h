#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "problem/shape.h"

namespace plp {

// Small enough that a block stays in cache between the two halves of a pass, and that the
// JavaScript engine sees many short kernel calls, which it optimises, instead of one long one.
inline constexpr size_t kBlockRows = 128;

// Stored non-zeros lie between these, so no entry is a denormal or infinite float.
inline constexpr float kSmallestEntry = 0x1p-120F;
inline constexpr float kLargestEntry = 0x1p120F;

// kBlockRows private rows of one pile (its last block may have fewer): the dense ones, then the
// sparse ones. A row's stored numbers and its form depend on that row alone, so replacing it
// changes no other row's arithmetic.
//
// A row's load is (entries · x) / limit. The limit is in [1, 2), or 0 when b is 0. Entries are
// rounded towards violation, so a row that holds as stored holds in the caller's numbers, to
// double precision.
struct RowBlock {
  size_t pile = 0;
  size_t denseRows = 0;
  std::vector<float> limits;
  std::vector<float> dense;  // row-major, then 3 zeros so that a 4-lane read may run past the end
  std::vector<uint32_t> sparseStarts;
  std::vector<uint16_t> sparseColumns;
  std::vector<float> sparseValues;
  // One for each row, or empty if the problem has no use for them.
  std::vector<uint32_t> people;
  std::vector<uint8_t> groups;
  std::vector<double> divisors;  // the caller's numbers are the entries times this

  [[nodiscard]] size_t rows() const { return limits.size(); }
  [[nodiscard]] size_t groupOf(size_t row) const { return groups.empty() ? 0 : groups[row]; }
};

// One side's private rows.
struct RowStore {
  Side side = Side::Packing;
  int cols = 0;
  int64_t rows = 0;
  std::vector<RowBlock> blocks;
};

}  // namespace plp
