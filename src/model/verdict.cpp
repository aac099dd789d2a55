// The two ways in which an ascent ends well: a point that meets the rows, or proof that none does.
#include <algorithm>

#include "model/dual_ascent.h"

namespace plp {

// Clears z of dust so that it meets every hard row, or leaves it as it was.
bool DualAscent::settle() {
  for (size_t j = 0; j < cols_; ++j) {
    if (point_.isFree[j]) snap(j);
  }
  if (sweepDust()) return true;
  point_.clamp();
  if (sweepDust()) return true;
  point_.clamp();
  return false;
}

// Snaps the variables of broken rows, since a row of nothing but dust holds only at exactly 0.
bool DualAscent::sweepDust() {
  for (;;) {
    bool broken = false;
    bool moved = false;
    for (size_t i = 0; i < rows_.size(); ++i) {
      const RowLimits& limits = exactLimits_[i];
      if (std::isfinite(limits.penalty)) continue;
      const auto [sum, size] = rows_[i].times(point_.z.data());
      if (std::max(sum - limits.most, limits.least - sum) <= kAccepted * size) continue;
      broken = true;
      for (size_t entry = 0; entry < rows_[i].values.size(); ++entry) {
        if (rows_[i].values[entry] != 0) moved |= snap(rows_[i].column(entry));
      }
    }
    context_.worked(entries_);
    if (!moved) return !broken;
  }
}

// Moves a variable to a bound that it all but touches, and says if it moved.
bool DualAscent::snap(size_t j) {
  double& z = point_.z[j];
  const double below = z - point_.lower[j];
  const double above = point_.upper[j] - z;
  const double gap = std::min(below, above);
  if (!(gap > 0 && gap <= dust_ + kAim * z)) return false;
  z = below <= above ? point_.lower[j] : point_.upper[j];
  return true;
}

// Farkas' test of the last step: no point of the box meets the rows, weighted by their steps.
bool DualAscent::provesInfeasible() {
  double largest = 0;
  for (const RowState& state : states_) largest = std::max(largest, std::abs(state.step));
  std::vector<double> sizes(cols_);
  std::fill(direction_.begin(), direction_.end(), 0.0);
  double gap = 0;
  double size = 0;
  for (size_t i = 0; i < rows_.size(); ++i) {
    double& weight = states_[i].step;
    const double limit = weight > 0 ? exactLimits_[i].most : exactLimits_[i].least;
    const bool counts = std::abs(weight) > 1e-13 * largest && std::isinf(limits_[i].penalty);
    if (!counts || std::isinf(limit)) weight = 0;
    if (weight == 0) continue;
    gap -= weight * limit;
    size += std::abs(weight * limit);
    for (size_t entry = 0; entry < rows_[i].values.size(); ++entry) {
      direction_[rows_[i].column(entry)] += weight * rows_[i].values[entry];
      sizes[rows_[i].column(entry)] += std::abs(weight * rows_[i].values[entry]);
    }
  }
  for (size_t j = 0; j < cols_; ++j) {
    if (std::abs(direction_[j]) <= kAim * sizes[j]) continue;
    const double bound = direction_[j] > 0 ? point_.lower[j] : point_.upper[j];
    gap += direction_[j] * bound;
    size += sizes[j] * bound;
  }
  return gap > kAccepted * size;
}

}  // namespace plp
