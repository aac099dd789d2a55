#pragma once

#include "solvers/aims.h"
#include "solvers/sets/choices.h"

namespace plp::load_share {

// Where the rounds begin. All of it is safe to publish.
struct Start {
  Aims aims;
  // The caller's model, with the bounds that the survey adds.
  Model model;
  // The same variables, with the estimate as their objective if that is the total.
  Variables variables = model.variables();
  Vector x = {};
  // Above 0: x before the rules and the bounds. It is the yardstick for floors and for growth.
  Vector typical = {};
  // Variables with no upper bound that no rule names.
  Flags unlimited = Flags::Zero(variables.lower.size());
  std::optional<Choices> choices = {};

  // The variables that, at x, have left the others far behind because no row limits them.
  [[nodiscard]] Flags runaways(const Vector& at) const;
  // For packing: where a fixed rule stops a runaway that nothing else does.
  [[nodiscard]] Vector ceiling(const Vector& at) const;
};

Start findStart(const Task& task);

// About variables that nothing but a fixed rule kept finite.
std::vector<Warning> warningsAbout(const Task& task, const Start& start, const Vector& x);

}  // namespace plp::load_share
