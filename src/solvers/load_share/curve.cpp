#include "solvers/load_share/curve.h"

#include <algorithm>

#include "solvers/load_share/schedule.h"
#include "solvers/ray.h"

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

Vector nextKnot(const Task& task, const Start& start, const Iterate& iterate, const Vector& from,
                double octaves) {
  const double growth = std::exp2(octaves) - 1;
  const Vector unit =
      from.max(iterate.unit() * (iterate.x() < iterate.unit()).cast<double>()).max(kTiny);
  const Vector slope = (iterate.everyone().slope * unit).abs() /
                       std::max((iterate.everyone().slope * from).abs().sum(), kTiny);
  const Vector curvature = slope + 0.1 / task.shape.cols;
  const Vector scaling = growth * from / unit;
  const double sign = growth > 0 ? -1 : 1;
  const SoftLimit shortfall{sign * slope, sign * (slope * scaling).sum(),
                            kPenalty * std::abs(growth)};
  const Vector longest = ((kLargestValue - from) / unit).max(0);
  const StepProblem step{from,         unit,    curvature * scaling, curvature,
                         -from / unit, longest, {shortfall}};
  return start.model.bestStep(step, task.context).x;
}

}  // namespace

std::function<Vector(double)> curveThrough(const Task& task, const Start& start,
                                           const Iterate& iterate) {
  const Variables& variables = start.variables;
  const Vector& x = iterate.x();
  if (start.model.rules().empty()) {
    const double trace = (x > 0 && variables.upper == INFINITY).any() ? 0 : kTrace;
    const Ray ray(variables,
                  (x >= variables.upper).select(kPastBound * x, x + trace * start.typical));
    return [ray](double octaves) { return ray.at(octaves); };
  }
  Points knots(2 * kKnots + 1, x);
  for (int k = 1; k <= kKnots; ++k) {
    const double octaves = octavesOf(k) - octavesOf(k - 1);
    knots[kKnots + k] = nextKnot(task, start, iterate, knots[kKnots + k - 1], octaves);
    knots[kKnots - k] = nextKnot(task, start, iterate, knots[kKnots - k + 1], -octaves);
  }
  return [knots, &variables](double octaves) {
    const double place =
        std::clamp(kKnots + std::asinh(octaves / kNearestOctaves) / kWidening, 0.0, 2.0 * kKnots);
    const int knot = std::min(static_cast<int>(place), 2 * kKnots - 1);
    const double along = place - knot;
    const Vector& from = knots[knot];
    const Vector& to = knots[knot + 1];
    // Terms of one sign keep the rules to the last digits, and a shared value stays exact.
    return variables.clamp((from == to).select(from, (1 - along) * from + along * to));
  };
}

Vector rounded(const Task& task, const WholeModel* whole, const Iterate& iterate, const Vector& x) {
  if (whole == nullptr) return x;
  const Vector unit = x.max(iterate.unit());
  return whole->nearest(whole->relaxed().nearest(x, unit, task.context), unit, task.context);
}

Links linksOf(const Task& task, const Start& start, const Iterate& iterate) {
  const auto curve = curveThrough(task, start, iterate);
  // Rounding under rules is a search, and its points lie on no line.
  const Layout bent = task.whole != nullptr ? Layout::Scattered : Layout::Curve;
  const Layout layout = start.model.rules().empty() ? Layout::Chain : bent;
  const int perKnot = layout == Layout::Scattered ? kLinksPerKnot / 4 : kLinksPerKnot;
  Links links{{{}, layout}, {}};
  Points& points = links.candidates.points;
  for (int link = -kKnots * perKnot; link <= kKnots * perKnot; ++link) {
    const double octaves = task.sign() * octavesOf(static_cast<double>(link) / perKnot);
    const Vector x = rounded(task, task.whole, iterate, curve(octaves));
    // A Layout::Curve is searched from its middle, so it keeps its repeats.
    const bool repeat = !points.empty() && layout != Layout::Curve && (x == points.back()).all();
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
