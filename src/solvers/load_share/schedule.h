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

// Each can take a factor of tens to thousands off a column that is in other units.
inline int balancingPasses(Kind kind) { return kind == Kind::Mixed ? 6 : 3; }

struct Round {
  Round(const Task& task, int64_t index);

  double progress;  // from 0 to 1
  Sample sample;
  double signal;  // of the sample, over the usual signal
};

}  // namespace plp::load_share
