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

// The signal, as Tuning defines it, over the usual signal.
double signalOf(const Shape& shape, const Options& options, double rho);

inline Sample sampleOf(const Task& task, int64_t round) {
  return task.schedule.samples[static_cast<size_t>(round)];
}

// The signal of one round, which may read a sample.
double signalOf(const Task& task, int64_t round);

inline double progressOf(const Task& task, int64_t round) {
  return static_cast<double>(round) / static_cast<double>(task.schedule.rounds - 1);
}

}  // namespace plp::load_share
