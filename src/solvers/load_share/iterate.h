#pragma once

#include "solvers/load_share/gradient.h"
#include "solvers/load_share/start.h"

namespace plp::load_share {

// A limit on the people who miss out, of one group or of all, and what the rounds know of it.
struct Allowance {
  int gradient;  // its place in a round's gradients
  double aim;
  double mass = 0;   // the weight of its people in the band
  double price = 0;  // its Lagrange multiplier, as a share of the objective for a unit of depth
  // Running means of the gradient over the mass, for one unit of x, and of that mean's variance.
  Vector slope = {};
  Vector variance = {};
};

// Holds x, which always obeys the model, and moves it by sequential quadratic programming.
class Iterate {
 public:
  // The first allowance is everyone's.
  Iterate(const Task& task, const Start& start, std::vector<Allowance> allowances);

  [[nodiscard]] const Vector& x() const { return x_; }
  // What a step is measured against. The floor lets a variable be exactly 0 and still come back.
  [[nodiscard]] Vector unit() const { return x_.max(floor_); }
  // Larger for variables with a small part in the answer, which the noise would otherwise drown.
  [[nodiscard]] Vector emphasis() const;

  [[nodiscard]] double mass() const { return allowances_[0].mass; }
  // As in Descent.
  [[nodiscard]] const Vector& slope() const { return allowances_[0].slope; }
  [[nodiscard]] double steepness() const { return steepness_; }

  void step(const std::vector<Gradient>& gradients, double sharpness, double progress);

 private:
  [[nodiscard]] Vector spend() const;
  void remember(Allowance& allowance, const Gradient& gradient, double progress) const;
  [[nodiscard]] double gapOf(const Allowance& allowance, double count, double sharpness,
                             double progress) const;
  void adapt(const Vector& move, const Vector& noise);

  const Task& task_;
  const Tuning& tuning_;
  const Start& start_;
  double sign_;  // +1 to maximise, -1 to minimise, 0 with no objective
  Vector costs_;
  std::vector<Allowance> allowances_;
  Vector x_;
  Vector floor_;
  Vector stepFactor_;
  Vector lastMove_;
  Vector rulePrices_;
  double steepness_ = 0;
};

}  // namespace plp::load_share
