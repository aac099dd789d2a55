// A few cheap looks at the columns before the rounds. Each takes uses of the survey step,
// unless it says otherwise.
#pragma once

#include "solvers/method.h"

namespace plp::load_share {

// The entry that a share `level` of the others lie below.
double quantileOf(Vector values, double level);

// Equal x, except that columns which would carry nearly all the load, as one in other units does,
// are scaled down until they do not.
Vector balanceColumns(const Task& task);

// For packing: the variables that must stay at their lower bound, because rows with b = 0 use them
// and there are more such people than `aim`.
Flags findBlockedColumns(const Task& task, double aim);

// For packing: the variables that carry far more of the load of those who miss out at x than their
// part of the objective. A sparse column in a larger unit does, and holds all the others down.
Flags findCrowding(const Task& task, const Vector& x, const Vector& costs);

// The sums of the columns, for the objective "total". `unit` is above 0, and gives the columns
// loads of a like size. One use each of the clip step and the total step.
Vector estimateTotals(const Task& task, const Vector& unit);

}  // namespace plp::load_share
