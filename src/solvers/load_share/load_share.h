// The default method. Each row's load splits over the variables as a vector of shares, whose length
// is bounded whatever the coefficients are. So the method needs no optimum and no bound on entries.
// docs/load-share.md derives it.
#pragma once

#include "solvers/method.h"

namespace plp {

Schedule scheduleLoadShare(const Shape& shape, const Options& options);

Proposal solveLoadShare(const Task& task);

}  // namespace plp
