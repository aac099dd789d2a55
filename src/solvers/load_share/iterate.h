#pragma once

#include "solvers/load_share/gradient.h"
#include "solvers/load_share/start.h"

namespace plp::load_share {

// A limit on the people who miss out, of one group or of all, and what the rounds know of it.
struct Allowance {
  size_t gradient;  // its place in a round's gradients
  double aim;
  bool limits;   // false if it only stands for all people, and no step need keep it
  double price;  // its Lagrange multiplier: the share of the objective for a unit of depth

  // Running estimates.
  Vector slope;     // of the depth of its people in the band, for a change of 1 in each variable
  Vector variance;  // of that
  double count = 0;
  double mass = 0;  // the weight of its people in the band
  double steepness = 0;
};

// Holds x, which always obeys the model, and moves it by sequential quadratic programming.
class Iterate {
 public:
  Iterate(const Task& task, const Start& start);

  [[nodiscard]] const Vector& x() const { return x_; }
  // What a step is measured against. The floor lets a variable be exactly 0 and still come back.
  [[nodiscard]] Vector unit() const;
  // Larger for variables with a small spend, which the noise would otherwise drown.
  [[nodiscard]] Vector emphasis() const;
  // Everyone's, and then that of each group that is held to its cap.
  [[nodiscard]] const std::vector<Allowance>& allowances() const { return allowances_; }
  [[nodiscard]] const Allowance& everyone() const { return allowances_[0]; }

  void step(const std::vector<Gradient>& gradients, const Stage& stage);
  void moveTo(const Vector& x) { x_ = start_.model.nearest(x, unit(), task_.context); }

 private:
  [[nodiscard]] Vector spend() const;
  void learn(Allowance& allowance, const Gradient& measured, const Stage& stage) const;
  [[nodiscard]] SoftLimit limitOf(const Allowance& allowance, const Stage& stage) const;
  // Solves the round's program, and gives the move in units.
  Vector advance(const Vector& gain, const Vector& curvature, const Stage& stage);

  const Task& task_;
  const Tuning& tuning_;
  const Start& start_;
  double sign_;  // +1 to maximise, -1 to minimise, 0 with no objective
  Vector costs_;
  std::vector<Allowance> allowances_;
  double prices_ = 1;  // their sum, within limits
  double steps_ = 0;
  bool overrun_ = false;
  Vector x_ = start_.x;
  Vector floor_ = tuning_.floor * start_.typical;
  Vector stepFactor_ = Vector::Ones(x_.size());
  Vector lastMove_ = Vector::Zero(x_.size());
  Vector rulePrices_;
};

}  // namespace plp::load_share
