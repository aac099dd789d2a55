// The rounds for packing and covering: noisy gradient steps, in log x, on a smoothed count of
// violated rows.
#pragma once

#include "solvers/load_share/start.h"

namespace plp::load_share {

struct Descent {
  Vector x;
  // Violated rows gained per unit of log-scale near x.
  double slope = 0;
};

Descent descend(const Task& task, const Start& start);

// How many rows the rounds keep violated. It starts high, where the signal is clear, and falls.
double workingCount(const Task& task, double progress);

}  // namespace plp::load_share
