#include "solvers/load_share/path.h"

#include <algorithm>
#include <utility>

#include "solvers/load_share/curve.h"
#include "solvers/load_share/schedule.h"
#include "solvers/load_share/variants.h"
#include "solvers/ray.h"

namespace plp::load_share {
namespace {

// Ties make the rounds overstate the steepness. It is taken as at most this times the allowance.
constexpr double kSteepest = 2.5;
// Where ties make the counts flat, a bolder link costs nobody.
constexpr double kLean = 1.5;
// With no objective, the rounds end within about this many octaves of the best scale.
constexpr double kBalancedWithin = 0.02;
// A target is met with this share to spare, for the rounding of c·x.
constexpr double kTargetMargin = 1e-10;

// The prior is each link's share of a Student's t around the middle, `scale` octaves wide. Without
// it, the many links where counts are flat would add up. Its tail is `lean` times heavier towards
// the last link, and as much lighter towards the first.
void addPrior(Links& links, double scale, double power, double lean) {
  const std::vector<double>& octaves = links.octaves;
  Vector& prior = links.candidates.prior = Vector(octaves.size());
  for (size_t k = 0; k < octaves.size(); ++k) {
    const double gap = octaves[std::min(k + 1, octaves.size() - 1)] - octaves[k > 0 ? k - 1 : 0];
    const double width = std::min(std::abs(gap), scale + std::abs(octaves[k])) + kTiny;
    const double fall = octaves[k] * gap > 0 ? power / lean : power * lean;
    prior.data()[k] = std::log(width) - fall * std::log1p(std::pow(octaves[k] / scale, 2));
  }
}

// For a choice whose noise is `temperature` people.
Path boldestPath(const Task& task, const Start& start, const Iterate& iterate, double temperature) {
  // With caps, it is the largest group's count that rises fastest.
  const Vector& sizes = start.aims.sizes;
  const double part = sizes.size() > 0 ? (sizes.maxCoeff() + 1) / (sizes.sum() + 1) : 1;
  const double steepness =
      std::min(iterate.everyone().steepness, kSteepest * task.allowed()) * part;
  Links links = linksOf(task, start, iterate);
  addPrior(links, task.options.tuning.curveScale * temperature / steepness, 1, kLean);

  // Each rung is the boldest link that leaves out no more than its offset. The safest is never
  // measured from past the middle, in case the choice went far along a flat stretch.
  const double perOctave = task.sign() * steepness * std::log(2.0);
  const auto ladder = [=, at = links.octaves](const Points& points, size_t chosen,
                                              const Vector& offsets) {
    Points rungs;
    size_t link = 0;
    for (const double offset : offsets) {
      const double from = rungs.empty() && at[chosen] * perOctave > 0 ? 0 : at[chosen];
      while (link + 1 < points.size() && (at[link + 1] - from) * perOctave <= offset) ++link;
      rungs.push_back(points[link]);
    }
    return rungs;
  };
  return {std::move(links.candidates), Score::Boldest, ladder};
}

// Scales x to the aim, where its variants are compared with it.
void tryVariants(const Task& task, const Start& start, Iterate& iterate) {
  const double noise = task.noise(kVariantsStep);
  const Sample sample = sampleFor(task, start.aims.everyone, noise, kClearance);
  const Path path = boldestPath(task, start, iterate, noise / sample.share());
  const Vector& x =
      path.candidates.points[chooseAlong(task, kVariantsStep, start.aims, path, sample)];
  if (!start.runaways(x).any()) iterate.moveTo(bestVariant(task, start, x, sample));
}

Path targetPath(const Task& task, const Start& start, const Iterate& iterate) {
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
  std::optional<WholeModel> met;
  if (model && task.whole != nullptr)
    met = WholeModel::find(*model, task.whole->whole(), task.context);
  const WholeModel* whole = met ? &*met : task.whole;

  const auto curve = curveThrough(task, start, iterate);
  const auto value = [&](double at) { return start.variables.value(curve(at)); };
  Vector x = curve(octavesWhere(value, target, Side::Covering));
  if (model && !meets(x)) x = model->nearest(x, x.max(iterate.unit()), task.context);
  Points points{rounded(task, whole, iterate, x)};
  // Between two blocks, the fewest may be left out well past the target.
  if (task.shape.kind == Kind::Mixed && meets(iterate.x()))
    points.push_back(rounded(task, whole, iterate, iterate.x()));
  return {{points, Layout::Scattered}, Score::Fewest};
}

}  // namespace

Path pathFrom(const Task& task, const Start& start, Iterate& iterate) {
  if (task.options.target) return targetPath(task, start, iterate);
  if (triesVariants(task.shape, task.options)) tryVariants(task, start, iterate);
  if (task.shape.goal != Goal::None)
    return boldestPath(task, start, iterate, task.noise(kFinalStep) / finalSample(task).share());
  Links links = linksOf(task, start, iterate);
  addPrior(links, kBalancedWithin, 2, 1);
  return {std::move(links.candidates), Score::Fewest};
}

}  // namespace plp::load_share
