#pragma once

#include "solvers/load_share/start.h"

namespace plp::load_share {

// What one round's release says, scaled up to all rows.
struct Reading {
  Vector pull;   // for each variable, the part of the band's rows that rests on it
  Vector noise;  // of each pull
  double violated;
  double violatedNoise;
  double crowding;  // the band's rows, against the most that are of use
  double faintest;  // a total pull below this is taken to be noise
};

// Holds x and moves it. It sees released values only.
class Walker {
 public:
  explicit Walker(const Start& start);

  [[nodiscard]] const Vector& x() const { return x_; }
  // The total pull on free variables, smoothed over rounds.
  [[nodiscard]] double mass() const { return mass_; }
  // Each variable's part of the objective, against that of all free variables.
  [[nodiscard]] Vector spend() const;

  // Changes the direction of x. At an optimum, each free variable's pull is in proportion to its
  // spend; this is a damped Newton step towards that, in log x.
  // `early` allows far longer steps for a variable that crowds out all others.
  void turn(const Reading& reading, double rate, bool early);

  // Changes the scale of x, towards more violations for a positive step, and applies the bounds.
  void rescale(double logStep);

  // Sets to 0 the variables that the rounds pushed down to their floor.
  [[nodiscard]] Vector withoutDust(const Vector& x) const;

 private:
  [[nodiscard]] double freeSpend() const { return free_.select(costs_ * x_, 0).sum(); }

  const Start& start_;
  double gain_;  // +1 if a larger x is better, else -1
  Vector costs_;
  Vector x_;
  Vector velocity_;
  Vector pace_;
  Flags free_;    // neither held by a bound nor running away
  Vector floor_;  // the least spend, from which a variable can still come back
  double mass_ = 0;
};

}  // namespace plp::load_share
