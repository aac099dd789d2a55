#pragma once

#include "solvers/finish.h"
#include "solvers/load_share/iterate.h"

namespace plp::load_share {

// The candidates that the rounds lead to.
Path pathFrom(const Task& task, const Start& start, Iterate& iterate);

}  // namespace plp::load_share
