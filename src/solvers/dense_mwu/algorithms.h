// The paper's main loops. Both schedules run them, and differ only in the parameters.
//
// They work on the problem in the iterate's units, in which OPT, or V, is 1. A width is then the
// paper's H OPT, S V or R V. Privacy holds for any parameters that are public.
#pragma once

#include "solvers/dense_mwu/iterate.h"

namespace plp::mwu {

inline constexpr const char* kOracleStep = "oracle";

struct PureParameters {
  int64_t rounds;
  int64_t s;
  double eta;
  double width;
  // The oracle's sensitivity is raised to this many times width / s, if it is less.
  double looseness = 0;
  const char* step = kOracleStep;
};

// The loop of Algorithm 1 for packing, and of Algorithm 2 for covering.
void runPure(const Task& task, const PureParameters& parameters, Iterate& x);

struct MixedParameters {
  int64_t rounds;
  Weighting packing;
  Weighting covering;
  double step;
  double shift;  // added to every covering entry
  double packingShift = 0;
};

// The loop of Algorithms 3 and 4.
void runMixed(const Task& task, const MixedParameters& parameters, Iterate& x);

}  // namespace plp::mwu
