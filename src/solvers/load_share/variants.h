// The rounds follow a smoothed count, so they pass by optima at ties and in corners. A variant of x
// keeps its largest spends or values alone, and evens them out.
#pragma once

#include "solvers/load_share/start.h"

namespace plp::load_share {

// x, which just reaches the aim in the sample, or a variant that leaves out fewer people at that
// objective or keeps the aim at a better one. One use of the variants step.
Vector bestVariant(const Task& task, const Start& start, const Vector& x, Sample sample);

}  // namespace plp::load_share
