#include "solvers/load_share/path.h"

#include <algorithm>
#include <utility>

#include "solvers/load_share/curve.h"
#include "solvers/load_share/schedule.h"
#include "solvers/load_share/variants.h"

namespace plp::load_share {
namespace {

// Ties make the rounds overstate the steepness. It is taken as at most this times the allowance.
constexpr double kSteepest = 3;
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
Path boldestPath(const Task& task, const Aims& aims, const Start& start, const Descent& descent,
                 double temperature) {
  const Tuning& tuning = task.options.tuning;
  const bool capped = task.options.maxViolatedPerGroup.has_value();
  // With caps, it is the largest group's count that rises fastest.
  const double part = capped ? (aims.sizes.maxCoeff() + 1) / (aims.sizes.sum() + 1) : 1;
  const double steepness = std::min(descent.steepness, kSteepest * task.allowed()) * part;
  Links links = Curve(task, start, descent, task.whole).links(task.sign());
  addPrior(links, (capped ? tuning.groupCurveScale : tuning.curveScale) * temperature / steepness,
           1, capped ? 1 : kLean);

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
void tryVariants(const Task& task, const Aims& aims, const Start& start, Descent& descent) {
  const double noise = task.noise(kVariantsStep);
  const Sample sample = sampleFor(task, aims.everyone, noise, kClearance);
  Choice scale = choiceFor(aims, Score::Boldest, sample);
  scale.most = hopelessCount(scale.aim, noise);
  scale.lists.push_back(boldestPath(task, aims, start, descent, noise / sample.share()).candidates);
  const Vector x = scale.lists[0].points[task.data.choose(kVariantsStep, scale).index];
  if (!start.runaways(x).any()) descent.x = bestVariant(task, aims, start, x, sample);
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

Path pathFrom(const Task& task, const Aims& aims, const Start& start, Descent descent) {
  if (task.options.target) return targetPath(task, start, descent);
  if (triesVariants(task.shape, task.options)) tryVariants(task, aims, start, descent);
  if (task.shape.goal != Goal::None)
    return boldestPath(task, aims, start, descent,
                       task.noise(kFinalStep) / finalSample(task).share());
  Links links = Curve(task, start, descent, task.whole).links(1);
  addPrior(links, kBalancedWithin, 2, 1);
  return {std::move(links.candidates), Score::Fewest};
}

}  // namespace plp::load_share
