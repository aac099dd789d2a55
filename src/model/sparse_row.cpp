#include "model/sparse_row.h"

#include <algorithm>
#include <cmath>

#include "model/pairs.h"

namespace plp {

double SparseRow::at(int column) const {
  if (columns.empty()) return values.empty() ? 0 : values[column];
  const auto found = std::lower_bound(columns.begin(), columns.end(), column);
  return found != columns.end() && *found == column ? values[found - columns.begin()] : 0;
}

RowSum SparseRow::times(const double* x) const {
  const size_t count = values.size();
  const double* factors = values.data();
  Pair value{};
  Pair size{};
  size_t entry = 0;
  for (; columns.empty() && entry + 4 <= count; entry += 4) {
    const Pair first = loadPair(factors + entry) * loadPair(x + entry);
    const Pair second = loadPair(factors + entry + 2) * loadPair(x + entry + 2);
    value += first + second;
    size += magnitude(first) + magnitude(second);
  }
  RowSum sum{value[0] + value[1], size[0] + size[1]};
  for (; entry < count; ++entry) {
    const double term = factors[entry] * x[column(entry)];
    sum.value += term;
    sum.size += std::abs(term);
  }
  return sum;
}

PanelEntry SparseRow::times(const PanelEntry* panel) const {
  std::array<Pair, kPanelWidth / 2> sums{};
  for (size_t entry = 0; entry < values.size(); ++entry) {
    const double* lanes = panel[column(entry)].data();
    sums[0] += values[entry] * loadPair(lanes);
    sums[1] += values[entry] * loadPair(lanes + 2);
    sums[2] += values[entry] * loadPair(lanes + 4);
    sums[3] += values[entry] * loadPair(lanes + 6);
  }
  PanelEntry products;
  std::memcpy(&products, &sums, sizeof products);
  return products;
}

void SparseRow::addTo(double* sums, double weight) const {
  if (columns.empty()) addMultiple(sums, values.data(), weight, values.size());
  for (size_t entry = 0; entry < columns.size(); ++entry) {
    sums[columns[entry]] += weight * values[entry];
  }
}

double SparseRow::spread(PanelEntry* panel, size_t lane, const uint8_t* mask, double weight) const {
  double square = 0;
  for (size_t entry = 0; entry < values.size(); ++entry) {
    const int j = column(entry);
    const double value = mask[j] ? values[entry] : 0;
    panel[j][lane] = weight * value;
    square += value * value;
  }
  return square;
}

double SparseRow::normalise(const double* scales) {
  double largest = 0;
  for (size_t entry = 0; entry < values.size(); ++entry) {
    values[entry] *= scales[column(entry)];
    if (std::abs(values[entry]) > largest) largest = std::abs(values[entry]);
  }
  if (largest == 0) return 1;
  for (double& value : values) value /= largest;
  return largest;
}

SparseRow sparseRow(const Rule& rule, Eigen::Index cols) {
  std::vector<double> dense(cols);
  for (const Rule::Term& term : rule.terms) dense[term.column] = term.factor;
  // SIMD makes up for the zeros of a row that is a third full.
  if (3 * rule.terms.size() >= dense.size()) return {std::move(dense), {}};
  SparseRow row;
  for (int j = 0; j < cols; ++j) {
    if (dense[j] == 0) continue;
    row.values.push_back(dense[j]);
    row.columns.push_back(j);
  }
  return row;
}

}  // namespace plp
