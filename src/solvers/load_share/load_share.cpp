#include "solvers/load_share/load_share.h"

#include "solvers/load_share/path.h"
#include "solvers/load_share/schedule.h"
#include "solvers/load_share/set_path.h"
#include "solvers/load_share/totals.h"

namespace plp {
namespace load_share {
namespace {

// 0/1 data is a choice of a set while the bounds let most variables come within this factor of
// covering a row alone.
constexpr double kMostPicks = 4;

Proposal solveYesOrNo(const Task& task, const Aims& aims) {
  const Vector ones = Vector::Ones(task.shape.cols);
  Choices choices{*task.whole, 0 * ones, ones, task.variables};
  if (task.shape.total) choices.variables.objective = estimateTotals(task, ones);
  Proposal proposal = finish(task, aims, pathOfSets(task, choices, learnSets(task, aims, choices)));
  proposal.objective = choices.variables.objective;
  return proposal;
}

// Each variable is at its lower bound, or just high enough to cover the rows that it is in.
std::optional<Choices> choicesIn(const Task& task, const Start& start) {
  const Variables& variables = start.variables;
  if (!start.level || task.shape.hasRules || task.whole != nullptr ||
      2 * (kMostPicks * variables.upper >= *start.level).count() <= task.shape.cols) {
    return std::nullopt;
  }
  const Vector step =
      variables.clamp(Vector::Constant(task.shape.cols, *start.level)) - variables.lower;
  const Model box({{}, 0 * step, step.sign(), {}}, {});
  // The step is a little long, so that the sum is not short by rounding; the clamp takes it back.
  Choices choices{*WholeModel::find(box, step >= 0, task.context), variables.lower,
                  step * (1 + 1e-15), variables};
  choices.variables.upper = variables.clamp(Vector::Constant(task.shape.cols, *start.level));
  return choices;
}

Proposal solveFrom(const Task& task, const Aims& aims, const Start& start) {
  const std::optional<Choices> choices = choicesIn(task, start);
  if (!choices) return finish(task, aims, pathFrom(task, aims, start, descend(task, aims, start)));
  const SetBelief belief = learnSets(task, aims, *choices);
  return finish(
      task, aims,
      setsOrEqualValues(task, aims, start, pathOfSets(task, *choices, belief), belief.price));
}

}  // namespace
}  // namespace load_share

Proposal solveLoadShare(const Task& task) {
  using namespace load_share;
  const Aims aims = findAims(task);
  if (task.shape.yesOrNo) return solveYesOrNo(task, aims);
  const Start start = findStart(task, aims);
  Proposal proposal = solveFrom(task, aims, start);
  proposal.objective = start.variables.objective;
  proposal.warnings = warningsAbout(task, start, proposal.ladder[proposal.ladder.size() / 2]);
  return proposal;
}

}  // namespace plp
