#pragma once

#include "kernels/share_sums.h"

namespace plp::load_share {

// The rows near their bound, which are the ones that a small step can win or lose. A row's weight
// is the slope of a smooth step in its log-load: 1 at the bound, falling off on both sides.
struct Band {
  double sharpness;  // the band is about 4 / sharpness wide, in log-load
  // How fast weights fall among violated rows, against satisfied ones. Near 0, violated rows keep
  // pulling, as in a convex relaxation; at 1, far violated rows are given up, as in a count.
  double fade;
  // The part of a row's say that goes to counting it as violated (+) or not (-).
  double tally;

  [[nodiscard]] LoadTable table(Side side) const;
};

}  // namespace plp::load_share
