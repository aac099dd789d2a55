#pragma once

#include "solvers/method.h"

namespace plp {

// Names the variables that only a fixed rule of the method kept finite. Empty if there are none.
std::vector<Warning> runawayWarning(const Variables& variables, const Flags& runaways, Side side);

}  // namespace plp
