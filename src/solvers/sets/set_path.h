#pragma once

#include "solvers/finish.h"
#include "solvers/load_share/iterate.h"

namespace plp::load_share {

// The sets that would be best if what the rounds know were off by as much as its noise allows.
// The start has choices, and the path refers to all of these.
Path pathOfSets(const Task& task, const Start& start, const Iterate& iterate);

}  // namespace plp::load_share
