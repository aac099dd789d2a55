#pragma once

#include <optional>
#include <vector>

#include "model/rule.h"
#include "problem/context.h"

namespace plp {

// Asks for whole numbers within the bounds that keep sum of weight * (x - target)^2 small. For
// yes-or-no choices that is any linear objective: the target is the better end.
struct WholeGoal {
  Vector lower;
  Vector upper;
  Vector target;
  Vector weight;
};

// A local search under rules. It repairs broken rules by the cheapest unit steps, takes the gains
// that still fit, and then forces in each other gain in turn to see if the repair costs less.
// It proves nothing, and stops after visiting about `work` terms of rules.
//
// A variable whose bounds are equal stays as it is, and need not be whole. The others start at
// `from`, which is whole. Gives nothing if it finds no point that obeys the rules.
std::optional<Vector> searchWhole(const std::vector<Rule>& rules, const WholeGoal& goal,
                                  const Vector& from, double work, Context& context);

}  // namespace plp
