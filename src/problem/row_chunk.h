#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "problem/shape.h"

namespace plp {

// Consecutive rows in the caller's own numbers: dense and row-major, or CSR if `starts` is given.
template <typename Number>
struct RowChunk {
  std::span<const double> bounds;  // one per row
  std::span<const Number> values;
  std::span<const uint32_t> starts = {};
  std::span<const uint32_t> columns = {};
  std::span<const uint32_t> people = {};  // each row's owner, if rows have ids
  std::span<const uint8_t> groups = {};   // each row's group, if there are groups

  [[nodiscard]] size_t rows() const { return bounds.size(); }
  [[nodiscard]] bool sparse() const { return !starts.empty(); }
};

struct Entry {
  uint32_t column;
  double value;
};

// Takes one side's rows in order and refuses bad ones by their place in the whole matrix.
class RowChecker {
 public:
  RowChecker(const Shape& shape, Side side)
      : side_(side),
        rows_(shape.rows(side)),
        cols_(static_cast<size_t>(shape.cols)),
        people_(shape.byPerson() ? shape.people() : 0),
        groups_(shape.groups) {}

  // Checks sizes, offsets, bounds and labels. After it, no row of the chunk reaches outside its
  // arrays.
  template <typename Number>
  void begin(const RowChunk<Number>& chunk);

  // Checks every row of the current chunk.
  template <typename Number>
  void checkEntries(const RowChunk<Number>& chunk);

  // The checked non-zeros of a row of the current chunk, by column. Valid until the next call.
  template <typename Number>
  std::span<const Entry> entries(const RowChunk<Number>& chunk, size_t row);

  [[nodiscard]] bool complete() const { return seen_ == rows_; }

 private:
  void checkOffsets(std::span<const uint32_t> starts, size_t entries) const;
  void sortColumns(size_t row);
  [[noreturn]] void refuseEntry(size_t row, const Entry& entry) const;

  Side side_;
  int64_t rows_;
  size_t cols_;
  int64_t people_;
  int groups_;
  int64_t firstRow_ = 0;
  int64_t seen_ = 0;
  std::vector<Entry> entries_;
};

}  // namespace plp
