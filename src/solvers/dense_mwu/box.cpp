#include "solvers/dense_mwu/box.h"

#include <algorithm>
#include <cmath>

namespace plp::mwu {
namespace {

// A free variable with no upper bound. It meets any row whose entry is above 2^-64 of its b.
constexpr double kPlenty = 0x1p64;
// Prices further apart than this count as this far apart, so that totals stay finite.
constexpr double kPriceRange = 0x1p100;
// Totals stay within this factor of 1: above 0, and finite in any product with an entry.
constexpr double kTotalRange = 0x1p240;
// Rounding may leave an objective this share on the wrong side of its target.
constexpr double kTargetMargin = 1e-12;
// A variable this near its upper bound was held back by it, and stays there down to half scale.
constexpr double kNearBound = 0.97;
constexpr double kHeadroom = 2;
// Too little to show in the objective, and enough for a search of 20 octaves to bring in.
constexpr double kTrace = 0x1p-16;

double withinRange(double total) { return std::clamp(total, 1 / kTotalRange, kTotalRange); }

}  // namespace

Box::Box(const Shape& shape, const Variables& variables)
    : variables_(variables), base_(variables.lower), room_(shape.cols), perTotal_(shape.cols) {
  const auto priceOf = [&](int j) {
    return shape.kind == Kind::Mixed ? 1 : variables.objective[j];
  };
  double cheapest = HUGE_VAL;
  for (int j = 0; j < shape.cols; ++j) {
    const double upper = variables.upper[j];
    if (priceOf(j) == 0 && shape.kind == Kind::Covering) {
      base_[j] = std::isinf(upper) ? std::max(base_[j], kPlenty) : upper;
    }
    room_[j] = priceOf(j) == 0 ? 0 : std::min(upper - base_[j], kLargestValue);
    if (room_[j] > 0) cheapest = std::min(cheapest, priceOf(j));
  }
  if (std::isfinite(cheapest)) price_ = cheapest;
  for (int j = 0; j < shape.cols; ++j) {
    perTotal_[j] = room_[j] > 0 ? std::max(price_ / priceOf(j), 1 / kPriceRange) : 0;
  }
}

Vector Box::unitFor(double total) const { return perTotal_ * withinRange(total); }

double Box::totalOf(const Vector& extra) const {
  return withinRange((extra / perTotal_.max(1 / kPriceRange)).sum());
}

double Box::totalAt(double objective) const {
  return withinRange((objective - variables_.value(base_)) / price_);
}

Vector Box::directionOf(const Vector& extra) const {
  Vector direction = extra;
  bool canRunOut = true;
  for (Eigen::Index j = 0; j < extra.size(); ++j) {
    if (extra[j] >= kNearBound * room_[j]) direction[j] = kHeadroom * room_[j];
    if (extra[j] > 0 && std::isinf(variables_.upper[j])) canRunOut = false;
  }
  if (canRunOut) direction += unitFor(kTrace * totalOf(extra));
  return direction;
}

Vector Box::scaled(const Vector& extra, double octaves) const {
  return (extra * std::exp2(octaves)).min(room_);
}

Points Box::chain(const Vector& extra, Grid grid) const {
  Points chain(static_cast<size_t>(grid.links));
  for (size_t link = 0; link < chain.size(); ++link) {
    chain[link] = point(scaled(extra, grid.at(link)));
  }
  return chain;
}

Vector Box::pointAt(const Vector& extra, double target, Side side) const {
  const Variables above{variables_.objective, Vector::Zero(room_.size()), room_, {}};
  const double aim = target * (side == Side::Packing ? 1 + kTargetMargin : 1 - kTargetMargin);
  const Ray ray(above, directionOf(extra));
  return point(ray.at(ray.octavesAt(aim - variables_.value(base_), side)));
}

}  // namespace plp::mwu
