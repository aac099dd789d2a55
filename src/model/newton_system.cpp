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
  size_t flips = 0;
  for (size_t j = 0; j < isFree_.size(); ++j) flips += point.isFree(j) != (isFree_[j] != 0);
  // An update costs about as much as four columns of a fresh factor.
  const bool byRotations = usesRotations();
  if (flips > 0 && (byRotations || 4 * flips > isFree_.size() || !updateFor(point, context))) {
    factor_.clear();
  }
  for (size_t j = 0; j < isFree_.size(); ++j) isFree_[j] = point.isFree(j);

  for (size_t i = 0; i < rows_.size(); ++i) {
    if (!wanted[i] || isWorking_[i]) continue;
    working_.push_back(static_cast<int>(i));
    isWorking_[i] = 1;
    changed = true;
  }
  factor_.reserve(working_.size());
  if (byRotations && factor_.size() < working_.size()) factorByRotations(context);
  while (factor_.size() < working_.size()) appendRows(context);
  return changed || flips > 0;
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

bool NewtonSystem::updateFor(const BoxPoint& point, Context& context) {
  // Freed variables go first, which keeps the matrix away from singular.
  for (const bool freed : {true, false}) {
    for (size_t j = 0; j < isFree_.size(); ++j) {
      if (point.isFree(j) != freed || (isFree_[j] != 0) == freed) continue;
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
  for (size_t lane = 0; lane < count; ++lane) {
    const SparseRow& row = rows_[working_[first + lane]];
    damping_[first + lane] = dampingFor(row);
    spread(row, lane, 1);
  }
  for (size_t position = 0; position < first + count; ++position) {
    const SparseRow& row = rows_[working_[position]];
    products_[position] = row.times(panel_.data());
    context.worked(kPanelWidth * (row.values.size() + first));
  }
  for (size_t lane = 0; lane < count; ++lane) spread(rows_[working_[first + lane]], lane, 0);
  factor_.append(products_.data(), &damping_[first], count);
}

void NewtonSystem::factorByRotations(Context& context) {
  for (size_t position = 0; position < working_.size(); ++position) {
    damping_[position] = dampingFor(rows_[working_[position]]);
  }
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

[[gnu::noinline]] double NewtonSystem::dampingFor(const SparseRow& row) const {
  double square = 0;
  for (size_t entry = 0; entry < row.values.size(); ++entry) {
    square += row.values[entry] * row.values[entry] * isFree_[row.column(entry)];
  }
  return share_ * (square > 0 ? std::max(square, share_) : 1);
}

[[gnu::noinline]] void NewtonSystem::spread(const SparseRow& row, size_t lane, double weight) {
  for (size_t entry = 0; entry < row.values.size(); ++entry) {
    const int j = row.column(entry);
    panel_[j][lane] = weight * row.values[entry] * isFree_[j];
  }
}

}  // namespace plp
