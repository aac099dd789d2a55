// schedule "tuned": the paper's loops, run in stages between private estimates.
#pragma once

#include "solvers/dense_mwu/iterate.h"

namespace plp::mwu {

Proposal solveTuned(const Task& task, Iterate& x);

// The stages for packing or covering. Without a target, the extra that they give is scaled so that
// about maxViolated of the rows are violated, which makes its total an estimate of OPT.
Vector runPureStages(const Task& task, const char* oracleStep, Iterate& x);

}  // namespace plp::mwu
