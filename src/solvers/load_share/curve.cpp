#include "solvers/load_share/curve.h"

#include <algorithm>

#include "solvers/load_share/schedule.h"

namespace plp::load_share {
namespace {

// The knots on each side. They are 1/64 octave apart in the middle, and reach 6 octaves.
constexpr int kKnots = 12;
constexpr int kLinksPerKnot = 16;
constexpr double kNearestOctaves = 1.0 / 32;
constexpr double kWidening = 0.5;
// A variable that ends at a bound would go on past it, so it stays there for this factor of scale.
constexpr double kPastBound = 1.25;
// Too little to show in the objective, and enough to come in when all others are at their bounds.
constexpr double kTrace = 0x1p-20;

double octavesOf(double knot) { return kNearestOctaves * std::sinh(kWidening * knot); }

Vector directionOf(const Start& start, const Vector& x) {
  const Vector& upper = start.variables.upper;
  const bool canRunOut = !(x > 0 && upper == INFINITY).any();
  return (x >= upper).select(kPastBound * x, x + (canRunOut ? kTrace : 0) * start.typical);
}

Vector nextKnot(const Task& task, const Start& start, const Descent& descent, const Vector& from,
                double octaves) {
  const double growth = std::exp2(octaves) - 1;
  const Vector unit = from.max(descent.unit * (descent.x < descent.unit).cast<double>()).max(kTiny);
  const Vector slope =
      (descent.slope * unit).abs() / std::max((descent.slope * from).abs().sum(), kTiny);
  const Vector curvature = slope + 0.1 / task.shape.cols;
  const Vector scaling = growth * from / unit;
  const double sign = growth > 0 ? -1 : 1;
  const SoftLimit shortfall{sign * slope, sign * (slope * scaling).sum(),
                            kPenalty * std::abs(growth)};
  const Vector longest = ((kLargestValue - from) / unit).max(0);
  StepProblem step{from, unit, curvature * scaling, curvature, -from / unit, longest, {shortfall}};
  // Whoever misses out at a safer rung counts against the bolder ones. So all variables move one
  // way, unless that leaves the scale short.
  StepProblem oneWay = step;
  (growth > 0 ? oneWay.shortest : oneWay.longest).setZero();
  Vector x = start.model.bestStep(oneWay, task.context).x;
  if ((slope * (x - from) / unit).sum() / growth > 0.5) return x;
  return start.model.bestStep(step, task.context).x;
}

}  // namespace

Curve::Curve(const Task& task, const Start& start, const Descent& descent, const WholeModel* whole)
    : task_(task),
      variables_(start.variables),
      descent_(descent),
      whole_(whole),
      ray_(start.variables, directionOf(start, descent.x)) {
  if (start.model.rules().empty()) return;
  knots_.assign(2 * kKnots + 1, descent.x);
  for (int k = 1; k <= kKnots; ++k) {
    const double octaves = octavesOf(k) - octavesOf(k - 1);
    knots_[kKnots + k] = nextKnot(task, start, descent, knots_[kKnots + k - 1], octaves);
    knots_[kKnots - k] = nextKnot(task, start, descent, knots_[kKnots - k + 1], -octaves);
  }
}

Vector Curve::at(double octaves) const {
  if (knots_.empty()) return ray_.at(octaves);
  const double place =
      std::clamp(kKnots + std::asinh(octaves / kNearestOctaves) / kWidening, 0.0, 2.0 * kKnots);
  const int knot = std::min(static_cast<int>(place), 2 * kKnots - 1);
  const double along = place - knot;
  const Vector& from = knots_[knot];
  const Vector& to = knots_[knot + 1];
  // A sum of terms of one sign keeps the rules to the last digits, and a shared value stays exact.
  return variables_.clamp((from == to).select(from, (1 - along) * from + along * to));
}

Vector Curve::rounded(const Vector& x) const {
  if (whole_ == nullptr) return x;
  const Vector unit = x.max(descent_.unit);
  return whole_->nearest(whole_->relaxed().nearest(x, unit, task_.context), unit, task_.context);
}

Links Curve::links(double sign) const {
  // Rounding under rules is a search, and its points lie on no line.
  const bool scattered = whole_ != nullptr && !knots_.empty();
  const int perKnot = scattered ? kLinksPerKnot / 4 : kLinksPerKnot;
  const Layout line = knots_.empty() ? Layout::Chain : Layout::Curve;
  Links links{{{}, scattered ? Layout::Scattered : line}, {}};
  Points& points = links.candidates.points;
  for (int link = -kKnots * perKnot; link <= kKnots * perKnot; ++link) {
    const double octaves = sign * octavesOf(static_cast<double>(link) / perKnot);
    const Vector x = rounded(at(octaves));
    // A Layout::Curve is searched from its middle, so it keeps its repeats.
    const bool repeat =
        !points.empty() && links.candidates.layout != Layout::Curve && (x == points.back()).all();
    if (repeat && link > 0) continue;
    if (!repeat) {
      points.push_back(x);
      links.octaves.push_back(0);
    }
    links.octaves.back() = octaves;
  }
  return links;
}

}  // namespace plp::load_share
