#include "model/step_projection.h"

#include <algorithm>
#include <cmath>

namespace plp {
namespace {

// The loops over the variables use pointers, which stay fast in a build for size.
[[gnu::noinline]] void completeSquare(const StepProblem& step, Projection& problem) {
  const double* from = step.from.data();
  const double* gain = step.gain.data();
  const double* curvature = step.curvature.data();
  const double* shortest = step.shortest.data();
  const double* longest = step.longest.data();
  double* target = problem.target.data();
  double* unit = problem.unit.data();
  double* lower = problem.lower.data();
  double* upper = problem.upper.data();
  for (Eigen::Index j = 0, cols = step.from.size(); j < cols; ++j) {
    const double least = from[j] + unit[j] * shortest[j];
    const double most = from[j] + unit[j] * longest[j];
    if (least > lower[j]) lower[j] = least < upper[j] ? least : upper[j];
    if (most < upper[j]) upper[j] = most > lower[j] ? most : lower[j];
    target[j] += unit[j] * (gain[j] / curvature[j]);
    unit[j] /= std::sqrt(curvature[j]);
  }
}

[[gnu::noinline]] SparseRow perUnit(const double* slope, const double* unit, size_t cols) {
  SparseRow row{std::vector<double>(cols), {}};
  double* values = row.values.data();
  for (size_t j = 0; j < cols; ++j) values[j] = slope[j] / unit[j];
  return row;
}

}  // namespace

Projection asProjection(const StepProblem& step, const Variables& variables) {
  Projection problem{step.from, step.from, step.unit, variables.lower, variables.upper, {}, {}};
  completeSquare(step, problem);
  for (const SoftLimit& limit : step.limits) {
    SparseRow row = perUnit(limit.slope.data(), step.unit.data(), step.from.size());
    const double most = limit.most + row.times(step.from.data()).value;
    problem.limits.push_back({-HUGE_VAL, most, limit.penalty});
    problem.rows.push_back(std::move(row));
  }
  return problem;
}

}  // namespace plp
