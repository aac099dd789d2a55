// How load-share spends its budget and its time. Everything here follows from public inputs.
#pragma once

#include "solvers/method.h"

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

// Whether the objective is pushed as far as the allowance goes. If not, the fewest are left out.
inline bool spendsAllowance(const Shape& shape, const Options& options) {
  return shape.goal != Goal::None && !options.target;
}

// The allowance, or what stands in for it where maxViolated decides only the status.
double usualCount(const Shape& shape, const Options& options);

// The signal, as Tuning defines it, over the usual signal.
double signalOf(const Shape& shape, const Options& options, double rho);

// A sample in which `count` of all people still stand `clearance` times above noise of scale
// `noise`, and far above sampling error. Successive turns read different people.
Sample sampleFor(const Task& task, double count, double noise, double clearance, int64_t turn = 0);

inline Sample sampleOf(const Task& task, int64_t round) {
  return task.schedule.samples[static_cast<size_t>(round)];
}

// The signal of one round, which may read a sample.
double signalOf(const Task& task, int64_t round);

inline double progressOf(const Task& task, int64_t round) {
  return static_cast<double>(round) / static_cast<double>(task.schedule.rounds - 1);
}

}  // namespace plp::load_share
