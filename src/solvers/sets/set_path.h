#pragma once

#include "solvers/finish.h"
#include "solvers/sets/set_search.h"

namespace plp::load_share {

// The sets that would be best if the belief were off by as much as its noise allows. The path
// refers to `choices`.
Path pathOfSets(const Task& task, const Choices& choices, const SetBelief& belief);

}  // namespace plp::load_share
