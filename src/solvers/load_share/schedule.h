// How load-share spends its budget and its time. Everything here follows from public inputs.
#pragma once

#include "solvers/method.h"

namespace plp::load_share {

inline constexpr const char* kSurveyStep = "column survey";
inline constexpr const char* kStartStep = "start";
inline constexpr const char* kRoundsStep = "rounds";
inline constexpr const char* kPolishStep = "polish";
inline constexpr const char* kFinalStep = "final choice";

// Each can take a factor of tens to thousands off a column that is in other units.
inline int balancingPasses(Kind kind) { return kind == Kind::Mixed ? 6 : 3; }

// The candidates that the certificate tests. More would add noise to each.
inline constexpr int kRungs = 4;

// Some of the rows, for a pass that has no need of all.
struct Subset {
  Sample sample;
  double share;  // of all rows
};

// A subset in which `count` of all rows still stand `clearance` times above noise of scale `noise`
// and far above sampling error. Successive turns read different rows.
Subset subsetFor(const Task& task, double count, double noise, double clearance, int64_t turn = 0);

// sigma or the temperature of one use of a step, at sensitivity 1.
double noiseOf(const Task& task, std::string_view step);

// The noise of the count at one rung of the certificate's ladder.
double rungNoise(const Task& task);

// The number of violated rows to aim at, so that the certificate passes.
double aimOf(const Task& task);

// From `first` to `last` by equal factors, as `progress` goes from 0 to 1.
inline double glide(double first, double last, double progress) {
  return first * std::pow(last / first, progress);
}

inline double progressOf(const Task& task, int64_t round) {
  return static_cast<double>(round) / static_cast<double>(task.schedule.rounds - 1);
}

}  // namespace plp::load_share
