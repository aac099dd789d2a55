#pragma once

#include "solvers/method.h"

namespace plp::load_share {

// The sums of the columns, for the objective "total". `unit` is above 0, and gives the columns
// loads of a like size. One use each of the clip step and the total step.
Vector estimateTotals(const Task& task, const Vector& unit);

}  // namespace plp::load_share
