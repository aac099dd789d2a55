#include "solvers/load_share/band.h"

#include <algorithm>

namespace plp::load_share {
namespace {

// Where weights end: at 1/20 among rows that hold, which are most rows and so most of the time
// spent, and at 1/250 among violated ones.
constexpr double kHoldingReach = 4.5;
constexpr double kViolatedReach = 6.9;
// The count's step is this much steeper than the band, so that it is close to the true count.
constexpr double kTallySharpness = 2;

}  // namespace

LoadTable Band::table(Side side) const {
  const double towardsViolation = side == Side::Packing ? sharpness : -sharpness;

  return LoadTable([&](double logLoad) {
    const double depth = towardsViolation * logLoad;
    const double distance = depth > 0 ? depth * fade : -depth;
    const double odds =
        distance < (depth > 0 ? kViolatedReach : kHoldingReach) ? std::exp(-distance) : 0;
    return LoadTable::Response{4 * odds / ((1 + odds) * (1 + odds)),
                               tally * std::clamp(kTallySharpness * depth, -1.0, 1.0)};
  });
}

}  // namespace plp::load_share
