#include "solvers/load_share/band.h"

#include <algorithm>

namespace plp::load_share {
namespace {

// Past this many band widths a weight is too light for the kernel to add.
constexpr double kReach = 8;
// The count's step is this much steeper than the band, so that it is close to the true count.
constexpr double kTallySharpness = 2;

}  // namespace

LoadTable Band::table(Side side) const {
  const double towardsViolation = side == Side::Packing ? sharpness : -sharpness;
  return LoadTable([&](double logLoad) {
    const double depth = towardsViolation * logLoad;
    const double distance = depth > 0 ? depth * fade : -depth;
    const double odds = distance < kReach ? std::exp(-distance) : 0;
    return LoadTable::Response{4 * odds / ((1 + odds) * (1 + odds)),
                               tally * std::clamp(kTallySharpness * depth, -1.0, 1.0)};
  });
}

}  // namespace plp::load_share
