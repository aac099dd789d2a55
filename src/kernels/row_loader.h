#pragma once

#include <vector>

#include "problem/row_chunk.h"
#include "problem/row_store.h"

namespace plp {

// Checks one side's rows, divides each by its b and packs it into a RowStore. The caller's numbers
// are read here once and never again.
class RowLoader {
 public:
  RowLoader(const Shape& shape, Side side);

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

  template <typename Number>
  bool addOrdinaryRow(const Number* values, Scale scale);
  void addAnyRow(std::span<const Entry> entries, Scale scale);
  void addSparseEntry(size_t column, float entry);
  void endRow(bool sparse, float limit);
  void endBlock();

  [[nodiscard]] bool isSparse(size_t nonZeros) const { return 4 * nonZeros < cols_; }
  float* nextDenseRow() { return &dense_[denseLimits_.size() * cols_]; }

  size_t cols_;
  RowChecker checker_;
  RowStore store_;
  // The block being filled.
  std::vector<float> dense_;
  std::vector<float> denseLimits_;
  std::vector<float> sparseLimits_;
  std::vector<uint32_t> sparseStarts_{0};
  std::vector<uint16_t> sparseColumns_;
  std::vector<float> sparseValues_;
};

}  // namespace plp
