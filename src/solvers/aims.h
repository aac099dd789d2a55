#pragma once

#include "solvers/method.h"

namespace plp {

inline constexpr const char* kGroupsStep = "groups";

// With maxViolatedPerGroup, this takes the one use of kGroupsStep.
Aims findAims(const Task& task);

// The fewest people that a group needs to be held to maxViolatedPerGroup.
double smallestGroup(const Options& options, const Receipt& receipt);

}  // namespace plp
