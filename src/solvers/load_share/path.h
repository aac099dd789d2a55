#pragma once

#include "solvers/finish.h"
#include "solvers/load_share/rounds.h"

namespace plp::load_share {

// The candidates that the rounds lead to.
Path pathFrom(const Task& task, const Aims& aims, const Start& start, Descent descent);

}  // namespace plp::load_share
