// How load-share spends its budget and its time. Everything here follows from public inputs.
#pragma once

#include "solvers/sampling.h"

namespace plp::load_share {

inline constexpr const char* kSurveyStep = "column survey";
inline constexpr const char* kStartStep = "start";
inline constexpr const char* kClipStep = "clip for the total";
inline constexpr const char* kTotalStep = "total";
inline constexpr const char* kRoundsStep = "rounds";
inline constexpr const char* kVariantsStep = "variants";

// Keeps divisions finite when every cost or spend is 0.
inline constexpr double kTiny = 1e-200;
// A noisy value this many sigmas from 0 is real.
inline constexpr double kSignificant = 2.5;
// What passing a soft limit costs, as a multiple of the price at which the steps balance.
inline constexpr double kPenalty = 3;
// A search for a quantile aims this many temperatures inside the data. The hundreds of candidates
// beyond the data are then e^-10 as likely in all.
inline constexpr double kClearance = 15;

// The start and the rounds leave out no larger share than this, unless that is the aim.
inline constexpr double kMostMissing = 0.4;

// How many people the rounds leave out, for an aim. It starts high, where the signal is clear.
double workingCount(const Task& task, double aim, double progress);

// Each can take a factor of tens to thousands off a column that is in other units.
inline int balancingPasses(Kind kind) { return kind == Kind::Mixed ? 6 : 3; }

// Rules, whole variables and caps for groups would each undo a variant.
inline bool triesVariants(const Shape& shape, const Options& options) {
  return spendsAllowance(shape, options) && !shape.hasRules && !shape.hasWhole &&
         !options.maxViolatedPerGroup;
}

}  // namespace plp::load_share
