#include "kernels/flat_rows.h"

#include <algorithm>

#include "kernels/products.h"

namespace plp {
namespace {

constexpr uint32_t kUnseen = UINT32_MAX;

bool areUneven(float first, float second) { return first != second && first > 0 && second > 0; }

// Counts each row in its cell, which is cells.size() if it has none. With `people`, it records
// instead the one cell that all of a person's rows have.
[[gnu::noinline]] void countFlatRows(const RowBlock& block, size_t cols, const ValueCells& cells,
                                     std::vector<uint32_t>& people, std::vector<int64_t>& counts) {
  const auto none = static_cast<uint32_t>(cells.size());
  for (size_t row = 0; row < block.rows(); ++row) {
    float largest = 0;
    float smallest = kLargestEntry;
    // Two values are enough to tell, and most data shows them at once.
    const bool differs = row < block.denseRows && cols > 1 &&
                         areUneven(block.denseEntry(row * cols), block.denseEntry(row * cols + 1));
    if (!differs) {
      forEachEntry(block, cols, row, [&](size_t /*column*/, float entry) {
        largest = std::max(largest, entry);
        smallest = std::min(smallest, entry > 0 ? entry : kLargestEntry);
      });
    }
    const bool flat = smallest == largest && block.limits[row] > 0;
    const auto cell =
        flat ? static_cast<uint32_t>(cells.cellOf(double{largest} / block.limits[row])) : none;
    if (people.empty()) {
      ++counts[cell];
    } else {
      uint32_t& shared = people[block.people[row]];
      shared = shared == kUnseen || shared == cell ? cell : none;
    }
  }
}

}  // namespace

[[gnu::cold]] PrivateScores flatRowScores(const PrivateRows& rows, const ValueCells& cells,
                                          double few, Sample sample) {
  PrivateScores scores{std::vector<int64_t>(cells.size() + 1), 1};
  std::vector<uint32_t> people(rows.groupOfPerson.size(), kUnseen);
  for (const RowStore& store : rows.sides) {
    for (const RowBlock& block : store.blocks) {
      if (!sample.takes(block.pile)) continue;
      countFlatRows(block, rows.cols(), cells, people, scores.values);
      rows.context->worked(8 * workOf(block));
    }
  }
  for (const uint32_t cell : people) {
    if (cell != kUnseen) ++scores.values[cell];
  }
  int64_t everyone = 0;
  for (const int64_t count : scores.values) everyone += count;
  for (int64_t& score : scores.values) score -= everyone;
  scores.values.back() = -static_cast<int64_t>(few > 0 ? std::min(few, kMaxRows) : 0);
  return scores;
}

}  // namespace plp
