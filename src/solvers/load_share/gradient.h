// A round's one look at the rows.
#pragma once

#include "solvers/sets/choices.h"

namespace plp::load_share {

// The band is the people near their bound, whom a small step can win or lose. A person's weight in
// it is the slope of a smooth step in their depth: 1 at the bound, falling off on both sides.
// Its width, in depth times the sharpness. A unit of depth loses its weight over this in people.
inline constexpr double kBandWidth = 4;

// How one round looks and steps. Choices have no band, and keep the defaults.
struct Stage {
  double progress;
  Sample sample;
  double workingCount;  // of everyone
  double stepSize;
  double renewal;
  double amplification = 1;
  double sharpness = kBandWidth;
  // The least slope for those who miss out, however far. Without it, nothing would bring back a
  // variable that has lost all its people.
  double tail = 0;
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
// Each variable's shares are amplified, and by its `emphasis`, before a person's are cut to length.
std::vector<Gradient> measureShares(const Task& task, const Stage& stage, const Vector& x,
                                    const Vector& unit, const Vector& emphasis);

// The same for choices: what each gains from off to on, in sets drawn with the chances of x.
std::vector<Gradient> measureGains(const Task& task, const Stage& stage, const Vector& x,
                                   const Choices& choices, std::minstd_rand& random);

}  // namespace plp::load_share
