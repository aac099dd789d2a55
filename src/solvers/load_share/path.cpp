#include "solvers/load_share/path.h"

#include <algorithm>
#include <utility>

#include "solvers/load_share/curve.h"
#include "solvers/load_share/schedule.h"

namespace plp::load_share {
namespace {

// The logarithm of the odds for the rounds' own answer, so that noise alone rarely overturns it;
// and against the far ends of its curve, where counts are flat.
constexpr double kHeadStart = 4;
// The choice of a direction reads enough people for the aim to stand this many temperatures clear.
constexpr double kDirectionClearance = 40;
// The share of the objective that one temperature is worth at the least.
constexpr double kResolution = 0.003;
// Ties make the rounds overstate the steepness. It is taken as at most this times the allowance.
constexpr double kSteepest = 3;
// No larger gain in the objective is credited, so that none makes up for passing the aim by far.
constexpr double kMostGain = 0.3;
constexpr int kLinksPerKnot = 16;
// A ladder's safest rung gets clear of a tie, and no rung is further off than this, in octaves.
constexpr double kNearestRung = 1.0 / 512;
constexpr double kFarthestRung = 1;
// A target is met with this share to spare, for the rounding of c·x.
constexpr double kTargetMargin = 1e-10;

// The rounds' answer first. Then the start, in case the rounds did harm, and the answer with rare
// variables at their upper bounds, which may be too far off for the rounds to reach.
Points directionsOf(const Task& task, const Start& start, const Descent& descent) {
  const Vector x = (descent.x < task.options.tuning.dust * 0.9 * descent.unit).select(0, descent.x);
  Points directions{x, start.x};
  const Flags raised = start.rare && start.variables.upper.isFinite() && x < start.variables.upper;
  if (raised.any()) directions.emplace_back(raised.select(start.variables.upper, x));
  return directions;
}

double linkOctaves(size_t link) {
  return Curve::octavesOf(static_cast<double>(link) / kLinksPerKnot - Curve::kKnots);
}

// From the low end for a positive `sign`.
Candidates linksOf(const Curve& curve, double middle, double sign) {
  constexpr int kLinks = 2 * Curve::kKnots * kLinksPerKnot + 1;
  Candidates links{{}, curve.layout(), -Vector::LinSpaced(kLinks, -kHeadStart, kHeadStart).abs()};
  for (size_t link = 0; link < kLinks; ++link) {
    links.points.push_back(curve.at(middle + sign * linkOctaves(link)));
  }
  return links;
}

Path boldestPath(const Task& task, const Aims& aims, const Start& start, const Descent& descent) {
  const Variables& variables = start.variables;
  const double sign = task.shape.goal == Goal::Maximize ? 1 : -1;
  const double objective = variables.value(descent.x);
  const double movable = variables.value(start.runaways(descent.x).select(0, descent.x));
  std::vector<Curve> curves;
  std::vector<double> middles;
  std::vector<Candidates> lists;
  for (const Vector& direction : directionsOf(task, start, descent)) {
    const Curve& curve = curves.emplace_back(task, start, descent, direction);
    // Far off, the bounds have stopped the curve, and its own scale is the better guess.
    const double match = curves.size() == 2 ? curve.octavesAt(objective) : 0;
    middles.push_back(std::abs(match) < 100 ? match : 0);
    lists.push_back({{}, curve.layout()});
    for (int link = -64; link <= 64; ++link) {
      lists.back().points.push_back(curve.at(middles.back() + Curve::octavesOf(link / 8.0)));
    }
  }
  const double steepness = std::min(descent.steepness, kSteepest * task.allowed());
  const size_t best = chooseDirection(task, aims, variables, std::move(lists),
                                      steepness / 2 / std::max(movable, 1e-300), objective, movable);

  const auto shifted = [curve = curves[best], middle = middles[best], sign,
                        steepness = descent.steepness](size_t link, double people) {
    const double octaves =
        std::clamp(std::abs(people) / steepness / std::log(2.0), kNearestRung * std::min(std::abs(people), 4.0), kFarthestRung);
    return curve.at(middle + sign * (linkOctaves(link) + std::copysign(octaves, people)));
  };
  return {linksOf(curves[best], middles[best], sign), Score::Boldest, shifted};
}

// The model in which the target is met, if it can be. With one block and no rules, going past it
// can only leave out more.
std::optional<Model> meetingTarget(const Task& task, const Start& start) {
  const bool maximizes = task.shape.goal == Goal::Maximize;
  Rule rule;
  for (int j = 0; j < task.shape.cols; ++j) rule.terms.push_back({j, start.variables.objective[j]});
  (maximizes ? rule.least : rule.most) =
      *task.options.target * (1 + (maximizes ? kTargetMargin : -kTargetMargin));
  return start.model.with(rule, task.context);
}

Path targetPath(const Task& task, const Start& start, const Descent& descent) {
  const double target = *task.options.target;
  const bool maximizes = task.shape.goal == Goal::Maximize;
  Candidates candidates{{}, Layout::Scattered};
  for (const Vector& direction : directionsOf(task, start, descent)) {
    const Curve curve(task, start, descent, direction);
    const double margin = maximizes ? kTargetMargin : -kTargetMargin;
    Vector x = curve.at(curve.octavesAt(target * (1 + margin)));
    const double value = start.variables.value(x);
    if (maximizes ? value < target : value > target) {
      const std::optional<Model> model = meetingTarget(task, start);
      if (model) x = model->nearest(x, x.max(descent.unit), task.context);
    }
    candidates.points.push_back(x);
    // Between two blocks, the fewest may be left out well past the target.
    const double own = start.variables.value(curve.at(0));
    if (task.shape.kind == Kind::Mixed && (maximizes ? own > target : own < target)) {
      candidates.points.push_back(curve.at(0));
    }
  }
  candidates.prior = Vector::Zero(static_cast<Eigen::Index>(candidates.points.size()));
  candidates.prior[0] = kHeadStart;
  return {candidates, Score::Fewest};
}

}  // namespace

double priceFor(double people, double temperature, double objective) {
  return std::min(people / temperature, 1 / (kResolution * objective));
}

size_t chooseDirection(const Task& task, const Aims& aims, const Variables& variables,
                       std::vector<Candidates> lists, double people, double middle, double objective) {
  const double temperature = task.noise(kDirectionStep);
  const Sample sample = sampleFor(task, task.allowed(), temperature, kDirectionClearance);
  const double price = (task.shape.goal == Goal::Maximize ? 1 : -1) *
                       priceFor(people * sample.share(), temperature, objective);
  const double widest = std::abs(price) * kMostGain * objective;
  for (Candidates& list : lists) {
    list.prior.resize(static_cast<Eigen::Index>(list.points.size()));
    for (Eigen::Index k = 0; k < list.prior.size(); ++k) {
      list.prior[k] = std::min(price * (variables.value(list.points[static_cast<size_t>(k)]) - middle), widest);
    }
  }
  lists[0].prior += kHeadStart;
  Choice choice = choiceFor(aims, Score::Within, sample);
  choice.lists = std::move(lists);
  choice.most = choice.aim + (2 * widest + kDirectionClearance) * temperature;
  return task.data.choose(kDirectionStep, choice).list;
}

Path pathFrom(const Task& task, const Aims& aims, const Start& start, const Descent& descent) {
  if (task.options.target) return targetPath(task, start, descent);
  if (task.shape.goal != Goal::None) return boldestPath(task, aims, start, descent);
  Path path{linksOf(Curve(task, start, descent, descent.x), 0, 1), Score::Fewest};
  // The rounds balanced the sides already, so a link far off must be clearly better to win.
  path.candidates.prior *= kHeadStart;
  return path;
}

}  // namespace plp::load_share
