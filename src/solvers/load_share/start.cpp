#include "solvers/load_share/start.h"

#include <algorithm>

#include "solvers/load_share/schedule.h"
#include "solvers/load_share/survey.h"
#include "solvers/ray.h"
#include "solvers/runaway_warning.h"

namespace plp::load_share {
namespace {

constexpr Grid kWideGrid{-96, 96, 1025};
constexpr double kPastAllRows = 80;  // octaves
// Past the data the counts are flat, for hundreds of links. A prior that falls by this much a link
// leaves only the nearest of them a chance. It also picks the sane end of a plateau of people whom
// no scale can serve.
constexpr double kTilt = 0.012;

// A start without the crowding columns is taken if it is this many times better.
constexpr double kRelief = 3;
// A variable that nothing else limits stops when it has outgrown the median this many times.
constexpr double kMostGrowth = 1024;

// From the upper median of all variables' growth.
Vector mostGrown(const Vector& x, const Vector& typical) {
  return kMostGrowth * std::max(-quantileOf(-x / typical, 0.5), 1.0) * typical;
}

// The scale at which a rule first stops a ray that comes from 0, or from infinity. It is 0 if none
// does.
double scaleSetByRules(const Task& task, const Vector& direction, bool fromAfar) {
  double scale = 0;
  for (const Rule& rule : task.model.rules()) {
    double sum = 0;
    for (const auto& [column, factor] : rule.terms) sum += factor * direction[column];
    const double stop = ((sum > 0) == fromAfar ? rule.least : rule.most) / sum;
    if (stop > 0 && stop < HUGE_VAL && (scale == 0 || (stop > scale) == fromAfar)) scale = stop;
  }
  return scale;
}

// The multiple of a direction, anywhere from 2^-96 to 2^96, at which the working count misses out
// on the side that opposes the objective, beyond those on the other side.
Vector scaled(const Task& task, const Start& start, Vector direction) {
  // A largest entry of 1 puts the ties of 0/1 data on the grid.
  direction /= std::max(direction.maxCoeff(), kTiny);
  const Shape& shape = task.shape;
  // With one block and no objective, x goes as far as the rules let it.
  const double byRules =
      shape.serves() ? scaleSetByRules(task, direction, shape.kind == Kind::Packing) : 0;
  if (byRules > 0) return direction * byRules;

  const double noise = task.noise(kStartStep);
  const double count =
      std::min(kMostMissing * task.people(),
               std::max(workingCount(task, start.aims.everyone, 0), kClearance * noise));
  const bool balanced = shape.kind == Kind::Mixed && shape.goal == Goal::None;
  const bool upwards = shape.goal == Goal::None
                           ? shape.kind == Kind::Packing || shape.packingRows > shape.coveringRows
                           : shape.goal == Goal::Maximize;
  const double sign = upwards ? 1 : -1;
  const Sample sample = sampleFor(task, count, noise, kClearance);
  Choice choice{{}, Score::Balance, balanced ? 0 : sign * count * sample.share(), {}, sample};
  choice.lists.push_back({Ray(start.variables, direction).chain(kWideGrid), Layout::Chain,
                          Vector::LinSpaced(kWideGrid.links, 0, sign * kTilt * kWideGrid.links)});
  // The link below the crossing is chosen, and for covering the safe one is the next.
  const size_t link = task.data.choose(kStartStep, choice).index + (upwards ? 0 : 1);
  // So it does if it met no row on the way.
  const double stop =
      sign * kWideGrid.at(link) > kPastAllRows ? scaleSetByRules(task, direction, !upwards) : 0;
  return direction * (stop > 0 ? stop : std::exp2(kWideGrid.at(link)));
}

// Every choice starts with an even chance, as far as the rules allow.
Start startAmong(const Task& task, const Aims& aims, const Choices& choices,
                 const Vector& objective) {
  Start start{aims, task.model.within(choices.off, choices.on, task.context).value_or(task.model)};
  start.variables.objective = objective;
  start.x = start.model.nearest((choices.off + choices.on) / 2, choices.step, task.context);
  start.typical = choices.on.max(choices.step);
  start.choices = choices;
  return start;
}

// With one block, a variable that is not in the objective and that no rule names goes to the bound
// that helps. So does a packing variable that rows with b = 0 block, if the rules let it.
Model withPinnedVariables(const Task& task, const Aims& aims, const Flags& idle) {
  const auto& [objective, lower, upper, names] = task.variables;
  std::optional<Model> model;
  if (task.shape.kind == Kind::Packing) {
    const Flags shut = idle || findBlockedColumns(task, aims.everyone);
    model = task.model.within(lower, shut.select(lower, upper), task.context);
  } else if (task.shape.kind == Kind::Covering) {
    model = task.model.within((idle && upper.isFinite()).select(upper, lower), upper, task.context);
  }
  return model.value_or(task.model);
}

}  // namespace

Flags Start::runaways(const Vector& at) const { return 4 * at > mostGrown(at, typical); }

Vector Start::ceiling(const Vector& at) const {
  return unlimited.select(mostGrown(at, typical).min(kLargestValue), kLargestValue);
}

Start findStart(const Task& task) {
  const Shape& shape = task.shape;
  const Aims aims = findAims(task);
  if (shape.yesOrNo) {
    const Choices choices{*task.whole, task.variables.lower, task.variables.upper};
    return startAmong(task, aims, choices,
                      shape.total ? estimateTotals(task, choices.step) : task.variables.objective);
  }
  const Vector balance = balanceColumns(task);
  Flags inRules = Flags::Zero(shape.cols);
  for (const Rule& rule : task.model.rules()) {
    for (const auto& [column, factor] : rule.terms) inRules[column] |= factor != 0;
  }
  Flags idle = Flags::Constant(shape.cols, shape.serves()) && !inRules;
  if (task.variables.objective.size() > 0 && shape.kind != Kind::Mixed)
    idle = task.variables.objective == 0 && !inRules;
  Start start{aims, withPinnedVariables(task, aims, idle)};
  Variables& variables = start.variables;
  start.unlimited = variables.upper == INFINITY && !inRules;

  // Two starts: one in which the columns carry like loads, and one with equal spends.
  const Vector equalLoad = scaled(task, start, balance).max(1 / kLargestValue);
  if (shape.total) variables.objective = estimateTotals(task, equalLoad);
  if (shape.kind == Kind::Covering && shape.goal != Goal::None) {
    const std::optional<Choices> choices = findChoices(task, variables, variables.clamp(equalLoad));
    if (choices) return startAmong(task, aims, *choices, variables.objective);
  }
  Vector x = equalLoad;
  if (shape.goal != Goal::None) {
    const Vector& costs = variables.objective;
    const double dearest = std::max(costs.maxCoeff(), kTiny);
    const Vector equalSpend =
        scaled(task, start, (costs > 0).select((dearest / costs).min(kLargestValue), 0));
    const auto worth = [&](const Vector& at) { return variables.value(variables.clamp(at)); };
    if ((worth(equalSpend) > worth(x)) == (shape.goal == Goal::Maximize))
      x = (costs > 0).select(equalSpend, equalLoad);
    const Flags crowding = shape.kind == Kind::Packing ? findCrowding(task, x, costs) : Flags();
    if (crowding.any() && !crowding.all()) {
      const Vector relieved = scaled(task, start, crowding.select(0, x));
      if (worth(relieved) > kRelief * worth(x)) x = crowding.select(x / kRelief, relieved);
    }
  }
  start.typical = x.max(1 / kLargestValue).min(kLargestValue);
  x = start.typical;
  if (shape.kind == Kind::Covering) x = idle.select(kMostGrowth * x, x);
  start.x = start.model.nearest(x.min(kLargestValue), start.typical, task.context);
  return start;
}

std::vector<Warning> warningsAbout(const Task& task, const Start& start, const Vector& x) {
  const Variables& variables = start.variables;
  // A variable near the top of the start's grid met no row on the way.
  Flags runaways = start.runaways(x) || x > std::exp2(kPastAllRows);
  if (task.shape.goal != Goal::Maximize) runaways.setConstant(task.shape.kind == Kind::Covering);
  if (task.shape.goal == Goal::Minimize) runaways = runaways && variables.objective == 0;
  runaways = runaways && task.variables.upper == INFINITY && x > variables.lower;
  // The rules may be what stopped them.
  const Flags ruled = runaways && !start.unlimited;
  const Vector further = ruled.select(kMostGrowth * x, variables.lower);
  if (ruled.any() && !task.model.within(further, task.variables.upper, task.context))
    runaways = runaways && start.unlimited;
  return runawayWarning(variables, runaways, task.shape.onlySide());
}

}  // namespace plp::load_share
