// The algorithms of Ene, Nguyen, Nguyen and Vladu, "Solving Positive Linear Programs with
// Differential Privacy". docs/algorithms.md maps the paper to these files.
#pragma once

#include "solvers/method.h"

namespace plp {

Schedule scheduleDenseMwu(const Shape& shape, const Options& options);

Proposal solveDenseMwu(const Task& task);

}  // namespace plp
