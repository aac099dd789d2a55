#include "solvers/load_share/path.h"

#include <algorithm>
#include <utility>

#include "solvers/load_share/curve.h"
#include "solvers/load_share/jitter.h"
#include "solvers/load_share/schedule.h"

namespace plp::load_share {
namespace {

// The logarithm of the odds for the rounds' own answer, so that noise alone rarely overturns it.
constexpr double kHeadStart = 4;
// The choice of a direction reads enough people for the aim to stand this many temperatures clear.
constexpr double kDirectionClearance = 40;
// A higher price than telling answers apart needs, or credit for a larger gain, could make up for
// passing the aim. Both are shares of the objective; the first is for one temperature.
constexpr double kResolution = 0.003;
constexpr double kMostGain = 0.3;
// Ties make the rounds overstate the steepness. It is taken as at most this times the allowance.
constexpr double kSteepest = 3;
// The links of a curve, for each knot: in the final choice, and where fewer must do.
constexpr int kFineLinks = 16;
constexpr int kCoarseLinks = 4;
// With no objective, the rounds end within about this many octaves of the best scale.
constexpr double kBalancedWithin = 0.02;
// Whole variables are rounded in this many ways.
constexpr int kRoundings = 4;
// A target is met with this share to spare, for the rounding of c·x.
constexpr double kTargetMargin = 1e-10;

// The rounds' answer first. Then the start, in case the rounds did harm, and the answer with rare
// variables at their upper bounds, which may be too far off for the rounds to reach.
std::vector<Curve> curvesOf(const Task& task, const Start& start, const Descent& descent,
                            const WholeModel* whole) {
  const Vector& x = descent.x;
  std::vector<Curve> curves{{task, start, descent, x, whole}};
  Jitter jitter;
  for (int rounding = 1; whole != nullptr && rounding < kRoundings; ++rounding) {
    curves.push_back(curves[0].roundedOtherwise(jitter));
  }
  curves.emplace_back(task, start, descent, start.x, whole).centreOn(start.variables.value(x));
  const Flags raised = start.rare && start.variables.upper.isFinite() && x < start.variables.upper;
  if (raised.any())
    curves.emplace_back(task, start, descent, raised.select(start.variables.upper, x), whole);
  return curves;
}

// The list with the best candidate within the aims. The first starts well ahead.
size_t chooseDirection(const Task& task, const Aims& aims, const Variables& variables,
                       std::vector<Candidates> lists, double price, double middle, double movable) {
  const double temperature = task.noise(kDirectionStep);
  const Sample sample = sampleFor(task, task.allowed(), temperature, kDirectionClearance);
  for (Candidates& list : lists)
    addPrices(task, variables, price * sample.share() / temperature, middle, movable, list);
  lists[0].prior += kHeadStart;
  Choice choice = choiceFor(aims, Score::Within, sample);
  choice.lists = std::move(lists);
  choice.most = choice.aim + (2 * kMostGain / kResolution + kDirectionClearance) * temperature;
  return task.data.choose(kDirectionStep, choice).list;
}

// The logarithm of each link's share of a density that falls with the distance from the middle, in
// units of `scale` octaves. Without it, the many links where counts are flat would add up.
void addNearness(Links& links, double scale, double power) {
  const std::vector<double>& octaves = links.octaves;
  Vector& prior = links.candidates.prior = Vector(octaves.size());
  for (size_t k = 0; k < octaves.size(); ++k) {
    const double width =
        std::abs(octaves[std::min(k + 1, octaves.size() - 1)] - octaves[k > 0 ? k - 1 : 0]);
    const double distance = std::pow(octaves[k] / scale, 2);
    // A link that stands for many repeats counts as if it were at most as wide as it is far.
    prior[static_cast<Eigen::Index>(k)] =
        std::log(std::min(width, scale + std::abs(octaves[k])) + 1e-9) -
        power * std::log1p(distance);
  }
}

// A rung is the first link that lies `people` away by the steepness, and is another point.
Path pathAlong(Links links, double steepness, double fallbackSteepness) {
  const auto shifted = [octaves = links.octaves, steepness, fallbackSteepness](
                           const Points& points, size_t link, double people, bool fallback) {
    const double away = std::min(
        std::abs(people) / (fallback ? std::min(steepness, fallbackSteepness) : steepness) /
            std::log(2.0),
        1.0);
    size_t rung = link;
    while ((people < 0 ? rung > 0 : rung + 1 < points.size()) &&
           (rung == link || std::abs(octaves[rung] - octaves[link]) < away)) {
      people < 0 ? --rung : ++rung;
    }
    return points[rung];
  };
  return {std::move(links.candidates), Score::Boldest, shifted};
}

Path boldestPath(const Task& task, const Aims& aims, const Start& start, const Descent& descent) {
  const Variables& variables = start.variables;
  const double movable = variables.value(start.runaways(descent.x).select(0, descent.x));
  const std::vector<Curve> curves = curvesOf(task, start, descent, task.whole);
  std::vector<Candidates> lists;
  for (const Curve& curve : curves) lists.push_back(curve.links(1, kCoarseLinks).candidates);
  const double steepness = std::min(descent.steepness, kSteepest * task.allowed());
  const size_t best = chooseDirection(task, aims, variables, std::move(lists),
                                      steepness / 2 / std::max(movable, 1e-300),
                                      variables.value(descent.x), movable);
  const Tuning& tuning = task.options.tuning;
  Links links = curves[best].links(task.sign(), kFineLinks);
  const double scale = aims.groups.size() > 0 ? tuning.groupCurveScale : tuning.curveScale;
  addNearness(
      links,
      best == 0 ? scale * task.noise(kFinalStep) / task.data.stored().share() / steepness : 1,
      tuning.curveTail);
  // On the safe side, a small group's room is soon all that the score sees, and it is flat.
  for (int link = 0; aims.groups.size() > 0 && link < links.candidates.prior.size(); ++link) {
    const double depth =
        std::min(task.sign() * links.octaves[static_cast<size_t>(link)], 0.0) * std::log(2.0);
    links.candidates.prior[link] +=
        std::max(-kHeadStart * 2, tuning.groupTilt * steepness * depth / task.noise(kFinalStep));
  }
  return pathAlong(std::move(links), tuning.rungSteepness * descent.steepness,
                   tuning.fallbackSteepness * task.allowed() /
                       std::max(1.0, static_cast<double>(aims.groups.size())));
}

Path targetPath(const Task& task, const Start& start, const Descent& descent) {
  const double sign = task.sign();
  const double target = *task.options.target;
  const auto meets = [&](const Vector& x) {
    return sign * start.variables.value(x) >= sign * target;
  };
  Rule rule;
  for (int j = 0; j < task.shape.cols; ++j) rule.terms.push_back({j, start.variables.objective[j]});
  const bool allWhole = task.whole != nullptr && task.whole->whole().all();
  (sign > 0 ? rule.least : rule.most) = target * (1 + sign * kTargetMargin * (allWhole ? 0 : 1));
  const std::optional<Model> model = start.model.with(rule, task.context);
  std::optional<WholeModel> whole;
  if (model && task.whole != nullptr)
    whole = WholeModel::find(*model, task.whole->whole(), task.context);

  Candidates candidates{{}, Layout::Scattered};
  for (Curve& curve : curvesOf(task, start, descent, whole ? &*whole : task.whole)) {
    // Between two blocks, the fewest may be left out well past the target.
    if (task.shape.kind == Kind::Mixed && meets(curve.at(0)))
      candidates.points.push_back(curve.rounded(curve.at(0)));
    curve.centreOn(target * (1 + sign * kTargetMargin), HUGE_VAL);
    const Vector x = curve.at(0);
    candidates.points.push_back(curve.rounded(
        model && !meets(x) ? model->nearest(x, x.max(descent.unit), task.context) : x));
  }
  candidates.prior = Vector::Zero(static_cast<Eigen::Index>(candidates.points.size()));
  candidates.prior[0] = kHeadStart;
  return {candidates, Score::Fewest};
}

}  // namespace

void addPrices(const Task& task, const Variables& variables, double price, double middle,
               double movable, Candidates& candidates) {
  price = std::min(price, 1 / (kResolution * movable));
  candidates.prior.resize(static_cast<Eigen::Index>(candidates.points.size()));
  for (Eigen::Index k = 0; k < candidates.prior.size(); ++k) {
    const double gain =
        task.sign() * (variables.value(candidates.points[static_cast<size_t>(k)]) - middle);
    candidates.prior[k] = price * std::min(gain, kMostGain * movable);
  }
}

Path setsOrEqualValues(const Task& task, const Aims& aims, const Start& start, Path sets,
                       double price) {
  const Variables& variables = start.variables;
  const Ray ray(variables, Vector::Constant(task.shape.cols, *start.level));
  if (task.options.target) {
    sets.candidates.points.push_back(ray.at(ray.octavesAt(*task.options.target, Side::Covering)));
    sets.candidates.prior.resize(0);
    return sets;
  }
  // From safe to bold: above the level for rows with smaller entries, and then at level / k, which
  // covers the rows with k entries. Rounding must not cost that tie.
  Links equal{{{}, Layout::Chain}, {}};
  for (int k = -64; k < std::min(task.shape.cols, 128); ++k) {
    equal.octaves.push_back(k < 0 ? -k / 8.0 : 1e-9 - std::log2(k + 1));
    equal.candidates.points.push_back(ray.at(equal.octaves.back()));
  }
  const double objective = variables.value(sets.candidates.points[0]);
  if (chooseDirection(task, aims, variables, {sets.candidates, equal.candidates}, price, objective,
                      objective) == 0) {
    return sets;
  }
  return pathAlong(std::move(equal), task.allowed(), task.allowed() / kSteepest);
}

Path pathFrom(const Task& task, const Aims& aims, const Start& start, const Descent& descent) {
  if (task.options.target) return targetPath(task, start, descent);
  if (task.shape.goal != Goal::None) return boldestPath(task, aims, start, descent);
  // The rounds balanced the sides already, so a link far off must be clearly better to win.
  Links links = Curve(task, start, descent, descent.x, task.whole).links(1, kFineLinks);
  addNearness(links, kBalancedWithin, 2);
  return {std::move(links.candidates), Score::Fewest};
}

}  // namespace plp::load_share
