#pragma once

#include <vector>

namespace plp {

// The primal side of a projection: `z` is `unclamped` held within the bounds.
struct BoxPoint {
  std::vector<double> lower;
  std::vector<double> upper;
  // The target less the priced rows. It is updated, never recomputed, so that rounding shifts the
  // target a little and does not limit how exactly a row can be met.
  std::vector<double> unclamped;
  std::vector<double> z;

  [[nodiscard]] bool isFree(size_t j) const {
    return lower[j] < unclamped[j] && unclamped[j] < upper[j];
  }

  // Moves along `direction` until the dual stops rising, or for `longest`, and returns how far.
  // The dual's slope is `slope` here, and falls by `damping` a unit besides what z takes from it.
  // `slope` is left as it is at the new point.
  double search(const double* direction, double& slope, double damping, double longest);

  // Brings z up to date.
  void clamp();
};

}  // namespace plp
