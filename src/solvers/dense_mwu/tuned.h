// schedule "tuned": the paper's loops with T, s, eta and the width fitted to the budget.
#pragma once

#include "solvers/dense_mwu/iterate.h"

namespace plp::mwu {

Schedule scheduleTuned(const Shape& shape, const Options& options);

Answer solveTuned(const Task& task, Iterate& x);

// For the theorem schedule without a target: adds the steps and rounds of a tuned trial run.
void scheduleTrial(const Shape& shape, const Options& options, double rho, Schedule& schedule);

// The total, in the box's terms, that the trial run reaches within maxViolated.
double estimateOptimum(const Task& task, Iterate& x);

}  // namespace plp::mwu
