#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "model/rule.h"

namespace plp {

// Eight numbers side by side, so that one pass over a row serves eight products.
inline constexpr size_t kPanelWidth = 8;
using PanelEntry = std::array<double, kPanelWidth>;

// The factors of a rule or a soft limit, in order of column.
struct SparseRow {
  std::vector<double> values;
  std::vector<int> columns;  // empty if every column has a value

  [[nodiscard]] int column(size_t entry) const {
    return columns.empty() ? static_cast<int>(entry) : columns[entry];
  }
  [[nodiscard]] double at(int column) const;
  // x is 0 or more.
  [[nodiscard]] RowSum times(const double* x) const;
  [[nodiscard]] PanelEntry times(const PanelEntry* panel) const;
  void addTo(double* sums, double weight) const;
  // Writes `weight` times the entries that `mask` keeps into one lane of a panel, and returns the
  // sum of their squares.
  double spread(PanelEntry* panel, size_t lane, const uint8_t* mask, double weight) const;
  // Multiplies each column by its scale, then divides by the largest entry, which it returns.
  double normalise(const double* scales);
};

SparseRow sparseRow(const Rule& rule, Eigen::Index cols);

}  // namespace plp
