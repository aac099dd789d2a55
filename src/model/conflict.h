#pragma once

#include <string>
#include <vector>

#include "model/projection.h"

namespace plp {

// Names a small set of rules and bounds that cannot all hold, and the cure. `failure` is what
// findPoint gave for all the rules.
std::string describeConflict(const Variables& variables, const std::vector<Rule>& rules,
                             const Projected& failure);

}  // namespace plp
