#pragma once

#include "solvers/load_share/allowance.h"
#include "solvers/load_share/start.h"

namespace plp::load_share {

// How one round steps.
struct Stage {
  double sharpness;
  double workingCount;  // of everyone
  double stepSize;
};

// Holds x, which always obeys the model, and moves it by sequential quadratic programming.
class Iterate {
 public:
  Iterate(const Task& task, const Aims& aims, const Start& start);

  [[nodiscard]] const Vector& x() const { return x_; }
  // What a step is measured against. The floor lets a variable be exactly 0 and still come back.
  [[nodiscard]] Vector unit() const { return x_.max(floor_); }
  // Larger for variables with a small spend, which the noise would otherwise drown.
  [[nodiscard]] Vector emphasis() const;

  [[nodiscard]] const Allowance& everyone() const { return allowances_[0]; }

  void step(const std::vector<Gradient>& gradients, const Stage& stage);

  // From x, the shortest move that brings each group's count towards its aim. `counts` are at x.
  [[nodiscard]] Vector corrected(const Vector& x, const Vector& counts, double noise,
                                 double sharpness);

 private:
  // The allowances' slopes as this round measured them, weighted by their prices.
  struct Lagrangian {
    Vector slope;
    Vector size;     // both sides added, not subtracted
    Vector opposed;  // what both sides have in common
    Vector noise;
  };

  [[nodiscard]] Vector spend() const;
  void learn(Allowance& allowance, const Gradient& measured, double wanted) const;
  [[nodiscard]] Lagrangian lagrangianOf(const std::vector<Gradient>& gradients) const;
  [[nodiscard]] StepProblem programOf(const Lagrangian& lagrangian, const Stage& stage) const;
  void addLimit(StepProblem& program, const Allowance& allowance, double gap) const;

  const Task& task_;
  const Tuning& tuning_;
  const Start& start_;
  double sign_;  // +1 to maximise, -1 to minimise, 0 with no objective
  Vector costs_;
  std::vector<Allowance> allowances_;
  double prices_ = 1;  // their sum, within limits
  double steps_ = 0;
  bool overrun_ = false;
  Vector x_;
  Vector floor_;
  Vector stepFactor_;
  Vector lastMove_;
  Vector rulePrices_;
};

}  // namespace plp::load_share
