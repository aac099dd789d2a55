// The one loop, for packing, covering and mixed problems and for choices: noisy gradient steps on a
// smoothed count of the people who miss out.
#pragma once

#include "solvers/load_share/iterate.h"

namespace plp::load_share {

Iterate descend(const Task& task, const Start& start);

}  // namespace plp::load_share
