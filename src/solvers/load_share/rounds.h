// The one loop, for packing, covering and mixed problems: noisy gradient steps on a smoothed count
// of the people who miss out.
#pragma once

#include "solvers/load_share/start.h"

namespace plp::load_share {

// The averages of the last rounds.
struct Descent {
  Vector x;
  Vector unit;   // x, or its floor if that is more
  Vector slope;  // of the logarithm of the loads in the band, in each variable
  // People who come to miss out for each unit of that logarithm.
  double steepness = 0;
};

Descent descend(const Task& task, const Aims& aims, const Start& start);

// The start and the rounds leave out no larger share than this, unless that is the aim.
inline constexpr double kMostMissing = 0.4;

// How many people the rounds leave out, for an aim. It starts high, where the signal is clear.
double workingCount(const Task& task, double aim, double progress);

}  // namespace plp::load_share
