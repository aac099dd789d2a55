#pragma once

#include <cstdint>
#include <vector>

#include "model/projection.h"

namespace plp {

// The primal side of a projection: `z` is `unclamped` held within the bounds.
struct BoxPoint {
  // The target of a problem, measured in its units.
  explicit BoxPoint(const Projection& problem);

  std::vector<double> lower;
  std::vector<double> upper;
  // The target less the priced rows. It is updated, never recomputed, so that rounding shifts the
  // target a little and does not limit how exactly a row can be met.
  std::vector<double> unclamped;
  std::vector<double> z;
  std::vector<uint8_t> isFree;  // strictly between its bounds

  // Moves along `direction` until the dual stops rising, or for `longest`, and returns how far.
  // The dual's slope is `slope` here, and falls by `damping` a unit besides what z takes from it.
  // `slope` is left as it is at the new point.
  double search(const double* direction, double& slope, double damping, double longest);

  // Brings z and isFree up to date.
  void clamp();

  // The variables whose isFree differs from `before`.
  [[nodiscard]] std::vector<int> flipsSince(const uint8_t* before) const;

  // z in the problem's own terms. What is at a bound here is exactly at it there.
  [[nodiscard]] Vector unscaled(const Projection& problem) const;
};

}  // namespace plp
