// What schedule "tuned" spends, and its T, s and width, all from public inputs.
#pragma once

#include "solvers/method.h"

namespace plp::mwu {

// The rounds run in stages, and OPT or V is estimated anew from the iterate after each. Three are
// enough to find the scale when columns differ a millionfold, and a fourth gained nothing.
inline constexpr int kStages = 3;

inline constexpr const char* kTrialStep = "trial rounds";

Schedule scheduleTuned(const Shape& shape, const Options& options);

// Adds the steps and the rounds of the stages, at a cost of `rho`. Their oracle is `oracleStep`.
void scheduleStages(const Shape& shape, const Options& options, double rho, const char* oracleStep,
                    Schedule& schedule);

// The s of one side.
int64_t tunedS(const Shape& shape, const Options& options, const Receipt& receipt, Side side);

// The largest width at which the oracle still hears the scores through its noise.
double widestFor(const Receipt& receipt, const char* oracleStep, int64_t s);

// How far below maxViolated, in rows, the final scale aims so that the certificate passes.
double finalMargin(const Receipt& receipt, double beta);

}  // namespace plp::mwu
