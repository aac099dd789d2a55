#pragma once

#include "solvers/load_share/gradient.h"

namespace plp::load_share {

// A limit on the people who miss out, of one group or of all, and what the rounds know of it.
// Its slopes are those of the depth of its people in the band, so they add up to about 1.
struct Allowance {
  size_t gradient;  // its place in a round's gradients
  double aim;
  bool limits = true;  // false if it only stands for all people, and no step need keep it
  double price = 0;    // its Lagrange multiplier: the share of the objective for a unit of depth

  // Running estimates.
  double count = 0;
  double mass = 0;       // the weight of its people in the band
  Vector slope = {};     // for a change of 1 in each variable
  Vector variance = {};  // of that
  double readings = 0;

  // Takes in a round's gradient, measured at x. `wanted` is the working count.
  void update(const Gradient& measured, const Vector& x, const Vector& unit, double wanted,
              const Tuning& tuning);
};

// Everyone's, and then that of each group that is held to its cap.
std::vector<Allowance> allowancesOf(const Task& task, const Aims& aims);

}  // namespace plp::load_share
