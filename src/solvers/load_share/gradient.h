// A round's one look at the rows.
#pragma once

#include "solvers/aims.h"

namespace plp::load_share {

// In depth, times the sharpness. A unit of depth loses the band's weight over its width in people.
inline constexpr double kBandWidth = 4;

// The people near their bound, whom a small step can win or lose. A person's weight is the slope
// of a smooth step in their depth: 1 at the bound, falling off on both sides.
struct Band {
  double sharpness;
  // How fast weights fall among those who miss out, against those who do not. Near 0 they keep
  // pulling, as in a convex relaxation; at 1 the hopeless are given up, as in a count.
  double fade;
  // The least slope for those who miss out, however far. Without it, nothing would bring back a
  // variable that has lost all its people.
  double tail;
};

// What the release says of one group or of everyone, scaled up to all of them.
struct Gradient {
  // For each variable, the band's weight that rests on one unit of it, by side.
  Vector packing;
  Vector covering;
  Vector noise;  // of each of those
  double count;  // of the people who miss out
  double countNoise;
};

// Everyone first, and then, if they have a cap, each group. One use of the rounds step.
// Each variable's shares are amplified before a person's are cut to length.
std::vector<Gradient> measure(const Task& task, const Vector& x, const Vector& unit,
                              const Vector& amplification, const Band& band, Sample sample);

// The same for yes-or-no choices, where a unit is the whole step from off to on.
std::vector<Gradient> measureGains(const Task& task, GainQuery query);

}  // namespace plp::load_share
