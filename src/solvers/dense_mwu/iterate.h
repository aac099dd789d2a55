#pragma once

#include <span>

#include "data/oracle.h"
#include "solvers/dense_mwu/box.h"

namespace plp::mwu {

// The paper's x_t, as the number of steps taken in each column. It is built from the oracles'
// choices alone, so it is safe to publish.
class Iterate {
 public:
  explicit Iterate(const Task& task);

  [[nodiscard]] const Box& box() const { return box_; }

  // The extra that one step stands for in each column. At first it is that of a total of 1.
  [[nodiscard]] const Vector& unit() const { return unit_; }

  // Scales the iterate too, as far as the upper bounds allow.
  void scaleUnit(double factor);

  // Goes back to x = 0, in new units.
  void restart(const Vector& unit);

  [[nodiscard]] Normalisation normalisation() const { return {box_.base(), unit_}; }

  // Brings a new oracle to the present iterate, with each step worth `step` units.
  void replay(Oracle& oracle, double step) const;

  // The columns that an oracle may choose: those whose average is within its upper bound, or all
  // if there are none. Valid until the next call.
  std::span<const size_t> openColumns();

  [[nodiscard]] double steps() const { return taken_; }
  [[nodiscard]] double stepsIn(size_t column) const {
    return steps_[static_cast<Eigen::Index>(column)];
  }

  // Ends a round.
  void step(size_t column);

  // x_t / t, as an extra.
  [[nodiscard]] Vector average() const { return unit_ * steps_ / std::max(taken_, 1.0); }

 private:
  const Task& task_;
  Box box_;
  Vector unit_;
  Vector steps_;
  double taken_ = 0;
  int64_t round_ = 0;
  std::vector<size_t> open_;
  Vector reported_;
};

}  // namespace plp::mwu
