#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "kernels/buffer.h"
#include "kernels/dense_entries.h"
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
  size_t denseEntries = 0;
  // These lie in `slabs`. A read of four limits or eight entries may run past the last row, into
  // zeros.
  std::span<const float> limits;
  const float* floats = nullptr;  // the dense entries, unless they are in halves
  JoinedEntries halves;
  std::array<std::shared_ptr<Buffer<float>>, 2> slabs;
  std::vector<uint32_t> sparseStarts;
  std::vector<uint16_t> sparseColumns;
  std::vector<float> sparseValues;
  // One for each row, or empty if the problem has no use for them.
  std::vector<uint32_t> people;
  std::vector<uint8_t> groups;
  std::vector<double> divisors;  // the caller's numbers are the entries times this

  [[nodiscard]] size_t rows() const { return limits.size(); }
  [[nodiscard]] float denseEntry(size_t index) const {
    return floats != nullptr ? floats[index] : halves.one(index);
  }
  [[nodiscard]] size_t groupOf(size_t row) const { return groups.empty() ? 0 : groups[row]; }
};

// One side's private rows.
struct RowStore {
  Side side = Side::Packing;
  int cols = 0;
  int64_t rows = 0;
  std::vector<RowBlock> blocks;
  Storage storage = Storage::Floats;
};

}  // namespace plp
