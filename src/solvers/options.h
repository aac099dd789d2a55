#pragma once

#include <array>
#include <optional>

#include "problem/shape.h"
#include "solvers/tuning.h"

namespace plp {

enum class Method { LoadShare, DenseMwu };
enum class ScheduleKind { Tuned, Theorem };

// Public facts about the normalised problem, for dense-mwu. A wrong one costs quality only.
struct Known {
  std::optional<double> maxEntry;
  std::optional<double> total;
  std::optional<std::array<double, 2>> columnMaxRange;
};

struct Options {
  double epsilon = 0;
  double delta = 0;
  double maxViolated = 0.05;
  std::optional<double> target = {};
  double tolerance = 0;
  double beta = 0.05;
  std::optional<Method> method = {};  // empty for "auto"
  ScheduleKind schedule = ScheduleKind::Tuned;
  bool clip = false;
  Known known = {};
  double rowsPerPerson = 1;
  std::optional<double> unsafeSeed = {};
  std::optional<double> maxViolatedPerGroup = {};
  std::optional<double> headcount = {};
  // Whether the caller gave these, or left them at their defaults.
  bool statesMaxViolated = false;
  bool statesRowsPerPerson = false;
  Tuning tuning = {};  // only the search for it sets this
};

void checkOptions(const Shape& shape, const Options& options);

// "auto" is load-share, unless an option asks for something that only dense-mwu has.
Method methodOf(const Options& options);

// Whether messages speak of people rather than of rows.
inline bool countsPeople(const Shape& shape, const Options& options) {
  return shape.byPerson() || options.headcount;
}

// The number of people that maxViolated allows.
int64_t allowedViolations(const Shape& shape, const Options& options);

}  // namespace plp
