#include "problem/row_chunk.h"

#include <algorithm>
#include <array>
#include <cstring>
#include <limits>
#include <string>

#include "problem/error.h"
#include "problem/text.h"

namespace plp {
namespace {

bool usable(double value) { return value >= 0 && value <= std::numeric_limits<double>::max(); }

// Whether every value is usable, quickly. It may say no to -0. As unsigned integers, the top 32
// bits of usable numbers are below those of infinity.
template <typename Number>
[[gnu::noinline]] bool areUsable(std::span<const Number> values) {
  using Words = uint32_t __attribute__((vector_size(16)));
  constexpr size_t kStep = sizeof(Words) / sizeof(Number);
  const auto larger = [](Words a, Words b) { return a < b ? b : a; };
  Words most{};
  size_t k = 0;
  for (; k + 4 * kStep <= values.size(); k += 4 * kStep) {
    std::array<Words, 4> words;
    std::memcpy(words.data(), &values[k], sizeof words);
    most = larger(most, larger(larger(words[0], words[1]), larger(words[2], words[3])));
  }
  const uint32_t odd = std::max(most[1], most[3]);
  bool all = sizeof(Number) == sizeof(float) ? std::max({odd, most[0], most[2]}) < 0x7F800000U
                                             : odd < 0x7FF00000U;
  for (; k < values.size(); ++k) all &= usable(values[k]);
  return all;
}

// Whether each row's columns rise, and stay below `cols`.
[[gnu::noinline]] bool areInOrder(std::span<const uint32_t> starts,
                                  std::span<const uint32_t> columns, size_t cols) {
  for (size_t row = 0; row + 1 < starts.size(); ++row) {
    size_t least = 0;
    for (size_t k = starts[row]; k < starts[row + 1]; least = columns[k++] + 1) {
      if (columns[k] < least || columns[k] >= cols) return false;
    }
  }
  return true;
}

[[noreturn]] void refuse(Side side, const std::string& message) {
  fail(ErrorCode::InvalidProblem, nameOf(side) + message);
}

std::string rowText(int64_t firstRow, size_t row) {
  return "row " + std::to_string(firstRow + static_cast<int64_t>(row));
}

// The bindings number people and groups themselves, so a fault here is not the caller's.
template <typename Label>
void checkLabels(std::span<const Label> labels, size_t rows, int64_t count) {
  require(labels.size() == (count > 0 ? rows : 0), "a label for every row, or for none");
  for (const Label label : labels) require(label < count, "labels within their count");
}

}  // namespace

template <typename Number>
void RowChecker::begin(const RowChunk<Number>& chunk) {
  firstRow_ = seen_;
  seen_ += static_cast<int64_t>(chunk.rows());
  const bool sizesAgree = chunk.sparse() ? chunk.starts.size() == chunk.rows() + 1 &&
                                               chunk.columns.size() == chunk.values.size()
                                         : chunk.values.size() == uint64_t{chunk.rows()} * cols_;
  if (seen_ > rows_ || !sizesAgree) {
    refuse(side_, ".A does not have the size it states. Check rows, cols and the arrays' lengths.");
  }
  checkLabels(chunk.people, chunk.rows(), people_);
  checkLabels(chunk.groups, chunk.rows(), groups_);
  if (chunk.sparse()) checkOffsets(chunk.starts, chunk.values.size());
  if (areUsable(chunk.bounds)) return;
  for (size_t row = 0; row < chunk.rows(); ++row) {
    if (usable(chunk.bounds[row])) continue;
    refuse(side_, ".b is " + numberText(chunk.bounds[row]) + " at " + rowText(firstRow_, row) +
                      ". Give a finite number of 0 or more.");
  }
}

template <typename Number>
void RowChecker::checkEntries(const RowChunk<Number>& chunk) {
  if (areUsable(chunk.values) && areInOrder(chunk.starts, chunk.columns, cols_)) return;
  for (size_t row = 0; row < chunk.rows(); ++row) entries(chunk, row);
}

template <typename Number>
std::span<const Entry> RowChecker::entries(const RowChunk<Number>& chunk, size_t row) {
  const size_t first = chunk.sparse() ? chunk.starts[row] : row * cols_;
  const size_t count = chunk.sparse() ? chunk.starts[row + 1] - first : cols_;
  entries_.resize(count);
  bool ordered = true;
  for (size_t k = 0; k < count; ++k) {
    const Entry entry{chunk.sparse() ? chunk.columns[first + k] : static_cast<uint32_t>(k),
                      chunk.values[first + k]};
    if (entry.column >= cols_ || !usable(entry.value)) refuseEntry(row, entry);
    ordered &= k == 0 || entries_[k - 1].column < entry.column;
    entries_[k] = entry;
  }
  if (!ordered) sortColumns(row);
  std::erase_if(entries_, [](const Entry& entry) { return entry.value == 0; });
  return entries_;
}

void RowChecker::checkOffsets(std::span<const uint32_t> starts, size_t entries) const {
  for (size_t row = 0; row + 1 < starts.size(); ++row) {
    if (starts[row] <= starts[row + 1] && starts[row + 1] <= entries) continue;
    refuse(side_, ".A.indptr is out of order at " + rowText(firstRow_, row) +
                      ". It must rise from 0 to the number of entries.");
  }
}

void RowChecker::sortColumns(size_t row) {
  // A heap sort, which is a tenth of the code of std::sort.
  const auto before = [](const Entry& a, const Entry& b) { return a.column < b.column; };
  std::make_heap(entries_.begin(), entries_.end(), before);
  std::sort_heap(entries_.begin(), entries_.end(), before);
  for (size_t k = 1; k < entries_.size(); ++k) {
    if (entries_[k - 1].column != entries_[k].column) continue;
    refuse(side_, ".A.indices lists column " + std::to_string(entries_[k].column) + " twice in " +
                      rowText(firstRow_, row) + ". Add the two entries into one.");
  }
}

void RowChecker::refuseEntry(size_t row, const Entry& entry) const {
  const std::string place = rowText(firstRow_, row) + ", column " + std::to_string(entry.column);
  if (entry.column >= cols_) {
    refuse(side_, ".A.indices points at " + place + ". Columns run from 0 to " +
                      std::to_string(cols_ - 1) + ".");
  }
  refuse(side_, ".A has " + numberText(entry.value) + " at " + place +
                    ". Every entry must be a finite number of 0 or more.");
}

template void RowChecker::begin(const RowChunk<float>&);
template void RowChecker::begin(const RowChunk<double>&);
template void RowChecker::checkEntries(const RowChunk<float>&);
template void RowChecker::checkEntries(const RowChunk<double>&);
template std::span<const Entry> RowChecker::entries(const RowChunk<float>&, size_t);
template std::span<const Entry> RowChecker::entries(const RowChunk<double>&, size_t);

}  // namespace plp
