// The parameters that the proofs need. docs/algorithms.md derives those for mixed problems.
#pragma once

#include "solvers/options.h"

namespace plp::mwu {

// In the units of algorithms.h. As doubles, since they may pass any integer.
struct TheoremConstants {
  bool clipped = false;  // the data-independent variant
  double packingWidth = 0;
  double coveringWidth = 0;
  double rounds = 0;
  double step = 0;
  double shift = 0;
  double oracleRho = 0;  // for all rounds
  double s = 0;
};

// The paper's Delta is this many times width / s.
inline constexpr double kPaperLooseness = 3;

// An absurd tolerance or `known` leaves every constant below this, and the bound vacuous.
inline constexpr double kAstronomical = 1e100;

// For a mixed problem, the oracles, the final scale and MaxEstimator each get this share of beta.
inline constexpr double kShareOfBeta = 1.0 / 3;

// The paper's epsilon' is lowered if its rounds would cost more than `mostRho`.
TheoremConstants theoremConstants(const Shape& shape, const Options& options, double mostRho);

}  // namespace plp::mwu
