#pragma once

#include "solvers/method.h"

namespace plp {

// The warnings that follow from the public shape and the options alone.
std::vector<Warning> cautionsFor(const Shape& shape, const Options& options);

}  // namespace plp
