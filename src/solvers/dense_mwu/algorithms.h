// The paper's main loops. Both schedules run them, and differ only in the parameters.
//
// They work on the problem in the iterate's units, in which OPT, or V, is 1. A width is then the
// paper's H OPT, S V or R V. Privacy holds for any parameters that are public.
#pragma once

#include "solvers/dense_mwu/iterate.h"

namespace plp::mwu {

inline constexpr const char* kOracleStep = "oracle";

struct OracleParameters {
  const char* step = kOracleStep;
  // The sensitivity is taken to be at least this many times 1 / s of the width.
  double looseness = 0;
  // Weights each column by the steps already taken in it. The paper weights all alike.
  bool reinforced = false;
};

struct PureParameters {
  int64_t rounds;
  Weighting weighting;
  double eta;
  OracleParameters oracle;
};

// The loop of Algorithm 1 for packing, and of Algorithm 2 for covering.
void runPure(const Task& task, const PureParameters& parameters, Iterate& x);

// The post-processing of Algorithm 1: x_T / T without the columns that have at most `share` of it.
Vector withoutSmallColumns(const Iterate& x, double share);

struct MixedParameters {
  int64_t rounds;
  Weighting packing;
  Weighting covering;
  double step;
  Shift shift;
  OracleParameters oracle;
};

// The loop of Algorithms 3 and 4.
void runMixed(const Task& task, const MixedParameters& parameters, Iterate& x);

}  // namespace plp::mwu
