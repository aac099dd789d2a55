#include "solvers/dense_mwu/iterate.h"

namespace plp::mwu {
namespace {

// Enough for a smooth progress bar, and too few to slow a solve of a million rounds.
constexpr int64_t kMostReports = 200;

}  // namespace

Iterate::Iterate(const Task& task)
    : task_(task),
      box_(task.shape, task.variables),
      unit_(box_.unitFor(1)),
      steps_(Vector::Zero(task.shape.cols)),
      reported_(task.shape.cols) {
  open_.reserve(static_cast<size_t>(task.shape.cols));
}

void Iterate::scaleUnit(double factor) {
  unit_ *= factor;
  for (Eigen::Index j = 0; j < unit_.size(); ++j) {
    const double most = box_.room()[j] * taken_;
    if (unit_[j] * steps_[j] > most) steps_[j] = most / unit_[j];
  }
}

void Iterate::restart(const Vector& unit) {
  unit_ = unit;
  steps_.setZero();
  taken_ = 0;
}

void Iterate::replay(Oracle& oracle, double step) const {
  for (int j = 0; j < task_.shape.cols; ++j) {
    if (steps_[j] > 0) oracle.advance(static_cast<size_t>(j), step * steps_[j]);
  }
}

std::span<const size_t> Iterate::openColumns() {
  open_.clear();
  for (int relaxed = 0; open_.empty(); ++relaxed) {
    for (int j = 0; j < task_.shape.cols; ++j) {
      const bool movable = unit_[j] > 0;
      const bool within = unit_[j] * steps_[j] <= box_.room()[j] * taken_;
      if ((movable && (within || relaxed > 0)) || relaxed > 1) {
        open_.push_back(static_cast<size_t>(j));
      }
    }
  }
  return open_;
}

void Iterate::step(size_t column) {
  ++steps_[static_cast<Eigen::Index>(column)];
  ++taken_;
  const int64_t rounds = task_.schedule.rounds;
  if ((rounds - ++round_) % ((rounds + kMostReports - 1) / kMostReports) != 0) return;
  reported_ = (box_.base() + (unit_ * steps_ / taken_).min(box_.room())).min(task_.variables.upper);
  task_.context.progress(round_, rounds, reported_);
}

}  // namespace plp::mwu
