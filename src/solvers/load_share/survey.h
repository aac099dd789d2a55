// A few cheap looks at the columns before the rounds. Each takes uses of the survey step.
#pragma once

#include "solvers/method.h"

namespace plp::load_share {

// The entry that a share `level` of the others lie below.
double quantileOf(Vector values, double level);

struct Balance {
  Vector x;
  Flags faint;  // columns whose share of the load did not stand out from the noise
};

// Equal x, except that columns which would carry nearly all the load, as one in other units does,
// are scaled down until they do not.
Balance balanceColumns(const Task& task);

// For packing: the variables that must stay at their lower bound, because rows with b = 0 use them
// and there are more such people than `aim`.
Flags findBlockedColumns(const Task& task, double aim);

// For packing: the variables that so few people use that giving those up leaves them unbounded.
Flags findRareColumns(const Task& task, const Flags& suspects);

// For packing: the variables that carry far more of the load of those who miss out at x than their
// part of the objective. A column in a larger unit does, and holds all the others down.
Flags findCrowdingColumns(const Task& task, const Vector& x, const Vector& costs);

}  // namespace plp::load_share
