#pragma once

#include "solvers/method.h"

namespace plp::load_share {

// Noisy gradient steps, in log x, on a smoothed count of the violated rows of both sides.
Answer solveMixed(const Task& task);

}  // namespace plp::load_share
