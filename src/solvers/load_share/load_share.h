#pragma once

#include "solvers/method.h"

namespace plp {

Schedule scheduleLoadShare(const Shape& shape, const Options& options);

Answer solveLoadShare(const Task& task);

}  // namespace plp
