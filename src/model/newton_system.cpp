#include "model/newton_system.h"

#include <algorithm>

namespace plp {

NewtonSystem::NewtonSystem(const std::vector<SparseRow>& rows, size_t cols)
    : rows_(rows),
      isWorking_(rows.size()),
      isFree_(cols),
      damping_(rows.size()),
      column_(rows.size()),
      panel_(cols),
      products_(rows.size()) {}

void NewtonSystem::setDamping(double share) {
  share_ = share;
  factor_.clear();
}

bool NewtonSystem::follow(const std::vector<uint8_t>& wanted, const BoxPoint& point,
                          Context& context) {
  bool changed = false;
  for (size_t position = working_.size(); position-- > 0;) {
    if (wanted[working_[position]]) continue;
    remove(position, context);
    changed = true;
  }
  const std::vector<int> flips = point.flipsSince(isFree_.data());
  isFree_ = point.isFree;
  // An update costs about as much as four columns of a fresh factor.
  const bool afresh = usesRotations() || 4 * flips.size() > isFree_.size() || factor_.size() == 0;
  if (!flips.empty() && (afresh || !updateFor(flips, context))) factor_.clear();

  for (size_t i = 0; i < rows_.size(); ++i) {
    if (!wanted[i] || isWorking_[i]) continue;
    working_.push_back(static_cast<int>(i));
    isWorking_[i] = 1;
    changed = true;
  }
  factor_.reserve(working_.size());
  if (usesRotations() && factor_.size() < working_.size()) factorByRotations(context);
  while (factor_.size() < working_.size()) appendRows(context);
  return changed || !flips.empty();
}

void NewtonSystem::remove(size_t position, Context& context) {
  if (position < factor_.size()) factor_.remove(position);
  isWorking_[working_[position]] = 0;
  for (size_t later = position + 1; later < working_.size(); ++later) {
    working_[later - 1] = working_[later];
    damping_[later - 1] = damping_[later];
  }
  working_.pop_back();
  context.worked(factor_.size() * factor_.size());
}

bool NewtonSystem::updateFor(const std::vector<int>& flips, Context& context) {
  // Freed variables go first, which keeps the matrix away from singular.
  for (const bool freed : {true, false}) {
    for (const int j : flips) {
      if ((isFree_[j] != 0) != freed) continue;
      if (freed) factor_.update(column(j));
      if (!freed && !factor_.downdate(column(j), damping_.data())) return false;
      context.worked(factor_.size() * factor_.size());
    }
  }
  return true;
}

void NewtonSystem::appendRows(Context& context) {
  const size_t first = factor_.size();
  const size_t count = std::min(kPanelWidth, working_.size() - first);
  for (size_t lane = 0; lane < count; ++lane) spread(first + lane, lane, 1);
  for (size_t position = 0; position < first + count; ++position) {
    const SparseRow& row = rows_[working_[position]];
    products_[position] = row.times(panel_.data());
    context.worked(kPanelWidth * (row.values.size() + first));
  }
  for (size_t lane = 0; lane < count; ++lane) spread(first + lane, lane, 0);
  factor_.append(products_.data(), &damping_[first], count);
}

void NewtonSystem::factorByRotations(Context& context) {
  for (size_t position = 0; position < working_.size(); ++position) spread(position, 0, 0);
  factor_.setDiagonal(damping_.data(), working_.size());
  for (size_t j = 0; j < isFree_.size(); ++j) {
    if (!isFree_[j]) continue;
    factor_.update(column(j));
    context.worked(factor_.size() * factor_.size());
  }
}

[[gnu::noinline]] double* NewtonSystem::column(size_t j) {
  for (size_t position = 0; position < factor_.size(); ++position) {
    column_[position] = rows_[working_[position]].at(static_cast<int>(j));
  }
  return column_.data();
}

// Also sets the row's damping, from its length over the free variables.
void NewtonSystem::spread(size_t position, size_t lane, double weight) {
  const SparseRow& row = rows_[working_[position]];
  const double square = row.spread(panel_.data(), lane, isFree_.data(), weight);
  damping_[position] = share_ * (square > 0 ? std::max(square, share_) : 1);
}

}  // namespace plp
