#include "model/box_point.h"

#include <algorithm>
#include <cmath>

namespace plp {
namespace {

// Enough for bisection to cross the thirty orders of magnitude that damping can span.
constexpr int kMostTrials = 120;
// A search ends when this share of the slope is left.
constexpr double kFlat = 1e-4;

}  // namespace

BoxPoint::BoxPoint(const Projection& problem)
    : lower(problem.unit.size()), upper(lower), unclamped(lower), z(lower), isFree(lower.size()) {
  for (Eigen::Index j = 0; j < problem.unit.size(); ++j) {
    lower[j] = problem.lower[j] / problem.unit[j];
    upper[j] = problem.upper[j] / problem.unit[j];
    unclamped[j] = problem.target[j] / problem.unit[j];
  }
}

double BoxPoint::search(const double* direction, double& slope, double damping, double longest) {
  const double start = slope;
  double rising = 0;
  double falling = HUGE_VAL;
  double length = std::min(1.0, longest);
  for (int trial = 0;; ++trial) {
    double curvature = damping;
    slope = start - length * damping;
    for (size_t j = 0; j < z.size(); ++j) {
      // Relative to z, so that a move below z's last digit still counts.
      const double wanted = unclamped[j] - z[j] + length * direction[j];
      const double move = std::min(std::max(wanted, lower[j] - z[j]), upper[j] - z[j]);
      slope -= direction[j] * move;
      if (move == wanted) curvature += direction[j] * direction[j];
    }
    if (!(std::abs(slope) > kFlat * start) || trial == kMostTrials) break;
    if (slope > 0 && length == longest) break;
    (slope > 0 ? rising : falling) = length;
    length = std::min(length + slope / curvature, longest);
    if (!(rising < length && length < falling)) length = (rising + std::min(falling, longest)) / 2;
  }
  for (size_t j = 0; j < z.size(); ++j) unclamped[j] += length * direction[j];
  clamp();
  return length;
}

void BoxPoint::clamp() {
  for (size_t j = 0; j < z.size(); ++j) {
    z[j] = std::min(std::max(unclamped[j], lower[j]), upper[j]);
    isFree[j] = lower[j] < z[j] && z[j] < upper[j];
  }
}

std::vector<int> BoxPoint::flipsSince(const uint8_t* before) const {
  std::vector<int> flips;
  for (int j = 0; j < static_cast<int>(z.size()); ++j) {
    if (isFree[j] != before[j]) flips.push_back(j);
  }
  return flips;
}

Vector BoxPoint::unscaled(const Projection& problem) const {
  Vector x(problem.unit.size());
  for (Eigen::Index j = 0; j < x.size(); ++j) {
    const double inside = std::clamp(z[j] * problem.unit[j], problem.lower[j], problem.upper[j]);
    x[j] = z[j] == lower[j] ? problem.lower[j] : z[j] == upper[j] ? problem.upper[j] : inside;
  }
  return x;
}

}  // namespace plp
