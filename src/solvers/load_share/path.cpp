#include "solvers/load_share/path.h"

#include <algorithm>
#include <utility>

#include "solvers/load_share/curve.h"
#include "solvers/load_share/schedule.h"

namespace plp::load_share {
namespace {

// Ties make the rounds overstate the steepness. It is taken as at most this times the allowance.
constexpr double kSteepest = 3;
// With no objective, the rounds end within about this many octaves of the best scale.
constexpr double kBalancedWithin = 0.02;
// A target is met with this share to spare, for the rounding of c·x.
constexpr double kTargetMargin = 1e-10;

// The prior is each link's share of a Student's t around the middle, `scale` octaves wide. Without
// it, the many links where counts are flat would add up.
void addPrior(Links& links, double scale, double power) {
  const std::vector<double>& octaves = links.octaves;
  Vector& prior = links.candidates.prior = Vector(octaves.size());
  for (size_t k = 0; k < octaves.size(); ++k) {
    const double gap = octaves[std::min(k + 1, octaves.size() - 1)] - octaves[k > 0 ? k - 1 : 0];
    const double width = std::min(std::abs(gap), scale + std::abs(octaves[k])) + kTiny;
    prior.data()[k] = std::log(width) - power * std::log1p(std::pow(octaves[k] / scale, 2));
  }
}

Path boldestPath(const Task& task, const Aims& aims, const Curve& curve, double steepness) {
  const Tuning& tuning = task.options.tuning;
  const bool capped = aims.groups.size() > 0;
  const double allowed = task.allowed() / (capped ? task.shape.groups : 1);
  const double temperature = task.noise(kFinalStep) / task.data.stored().share();
  Links links = curve.links(task.sign());
  steepness = std::min(steepness, kSteepest * allowed);
  addPrior(links, (capped ? tuning.groupCurveScale : tuning.curveScale) * temperature / steepness,
           1);

  // Each rung is the boldest link that leaves out no more than its offset.
  const double perOctave = task.sign() * steepness * std::log(2.0);
  const auto ladder = [=, at = links.octaves](const Points& points, size_t chosen,
                                              const Vector& offsets) {
    Points rungs;
    size_t link = 0;
    for (const double offset : offsets) {
      while (link + 1 < points.size() && (at[link + 1] - at[chosen]) * perOctave <= offset) ++link;
      rungs.push_back(points[link]);
    }
    return rungs;
  };
  return {std::move(links.candidates), Score::Boldest, ladder};
}

Path targetPath(const Task& task, const Start& start, const Descent& descent) {
  const double sign = task.sign();
  const auto meets = [&](const Vector& x) {
    return sign * start.variables.value(x) >= sign * *task.options.target;
  };
  const double target = *task.options.target * (1 + sign * kTargetMargin);
  // A sum of whole variables can meet the target exactly.
  const double limit =
      task.whole != nullptr && task.whole->whole().all() ? *task.options.target : target;
  const std::optional<Model> model =
      start.model.with(ruleOf(-sign * start.variables.objective, -sign * limit), task.context);
  std::optional<WholeModel> whole;
  if (model && task.whole != nullptr)
    whole = WholeModel::find(*model, task.whole->whole(), task.context);

  const Curve curve(task, start, descent, whole ? &*whole : task.whole);
  const auto value = [&](double at) { return start.variables.value(curve.at(at)); };
  Vector x = curve.at(octavesWhere(value, target, Side::Covering));
  if (model && !meets(x)) x = model->nearest(x, x.max(descent.unit), task.context);
  Points points{curve.rounded(x)};
  // Between two blocks, the fewest may be left out well past the target.
  if (task.shape.kind == Kind::Mixed && meets(descent.x))
    points.push_back(curve.rounded(descent.x));
  return {{points, Layout::Scattered}, Score::Fewest};
}

}  // namespace

Path pathFrom(const Task& task, const Aims& aims, const Start& start, const Descent& descent) {
  if (task.options.target) return targetPath(task, start, descent);
  const Curve curve(task, start, descent, task.whole);
  if (task.shape.goal != Goal::None) return boldestPath(task, aims, curve, descent.steepness);
  Links links = curve.links(1);
  addPrior(links, kBalancedWithin, 2);
  return {std::move(links.candidates), Score::Fewest};
}

}  // namespace plp::load_share
