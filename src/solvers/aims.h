// How many people a method aims to leave out, so that the certificate passes.
#pragma once

#include "solvers/method.h"

namespace plp {

inline constexpr const char* kGroupsStep = "groups";

struct Aims {
  double everyone = 0;
  // With maxViolatedPerGroup: each group's noisy size, and its aim, which is infinite if the group
  // is too small to be held to the cap.
  Vector sizes = {};
  Vector groups = {};
  // If the groups' caps imply the allowance of everyone, that needs no aim and no test of its own.
  bool capsSuffice = false;

  [[nodiscard]] bool holds(Eigen::Index group) const { return std::isfinite(groups[group]); }
};

// With maxViolatedPerGroup, this takes the one use of kGroupsStep.
Aims findAims(const Task& task);

// The fewest people that a group needs to be held to maxViolatedPerGroup.
double smallestGroup(const Options& options, const Receipt& receipt);

}  // namespace plp
