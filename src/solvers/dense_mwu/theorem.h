// schedule "theorem": Algorithms 1 to 4 from start to finish, with the constants of their proofs.
#pragma once

#include "solvers/dense_mwu/iterate.h"

namespace plp::mwu {

Schedule scheduleTheorem(const Shape& shape, const Options& options);

Proposal solveTheorem(const Task& task, Iterate& x);

}  // namespace plp::mwu
