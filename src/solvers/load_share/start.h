#pragma once

#include <optional>

#include "solvers/load_share/survey.h"
#include "solvers/ray.h"

namespace plp::load_share {

// Where the rounds of a packing or covering problem begin. All of it is safe to publish.
struct Start {
  bool packing = true;
  Vector x;
  // The caller's variables, with the bounds that the survey adds.
  Variables variables;

  // Packing: variables that almost no row seems to use. Covering: variables that cost nothing.
  Flags loose;
  // x when all variables carry ordinary loads: the yardstick for growth.
  Vector ordinary;
  // For 0/1 data: the value at which one variable alone brings a row that uses it to its bound.
  std::optional<double> level;

  // The variables that, at x, have left the others far behind because nothing limits them.
  [[nodiscard]] Flags runaways(const Vector& at) const;
  // The upper bounds; where there is none, a public rule stops a runaway.
  [[nodiscard]] Vector ceiling(const Vector& at) const;
};

Start findStart(const Task& task);

// About variables that nothing but a public rule kept finite.
std::vector<Warning> warningsAbout(const Task& task, const Start& start, const Vector& x);

// The point of a ray, anywhere from 2^-96 to 2^96, at which `aim` rows are violated; or, in a mixed
// problem, as many on one side as on the other. One use of the start step.
Vector findWideScale(const Task& task, const Ray& ray, double aim);

}  // namespace plp::load_share
