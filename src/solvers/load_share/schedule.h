// How load-share spends its budget and its time. Everything here follows from public inputs.
#pragma once

#include "solvers/sampling.h"

namespace plp::load_share {

inline constexpr const char* kSurveyStep = "column survey";
inline constexpr const char* kStartStep = "start";
inline constexpr const char* kClipStep = "clip for the total";
inline constexpr const char* kTotalStep = "total";
inline constexpr const char* kRoundsStep = "rounds";
inline constexpr const char* kCorrectionStep = "corrections by group";

inline constexpr int kCorrections = 2;
// Keeps divisions finite when every cost or spend is 0.
inline constexpr double kTiny = 1e-200;
// A noisy value this many sigmas from 0 is real.
inline constexpr double kSignificant = 2.5;
// What passing a soft limit costs, as a multiple of the price at which the steps balance.
inline constexpr double kPenalty = 3;
// A search for a quantile aims this many temperatures inside the data. The hundreds of candidates
// beyond the data are then e^-10 as likely in all.
inline constexpr double kClearance = 15;

// Each can take a factor of tens to thousands off a column that is in other units.
inline int balancingPasses(Kind kind) { return kind == Kind::Mixed ? 6 : 3; }

struct Round {
  Round(const Task& task, int64_t index);

  double progress;  // from 0 to 1
  Sample sample;
  double signal;  // of the sample, over the usual signal
};

}  // namespace plp::load_share
