#pragma once

#include <string>

#include "solvers/method.h"

namespace plp {

struct Plan {
  Shape shape;  // the public one
  Method method = Method::LoadShare;
  Schedule schedule;
  double smallestMaxViolated = 1;
  std::optional<double> smallestGroup = {};
  std::vector<Warning> cautions = {};
  std::string refusal = {};  // empty if the solve can run; else why not, and what would do
};

// Checks the options and plans a solve, for a public shape. It sees no data.
Plan makePlan(const Shape& shape, const Options& options);

}  // namespace plp
