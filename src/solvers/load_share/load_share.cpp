#include "solvers/load_share/load_share.h"

#include "solvers/load_share/path.h"
#include "solvers/load_share/survey.h"
#include "solvers/sets/set_path.h"

namespace plp {

Proposal solveLoadShare(const Task& task) {
  using namespace load_share;
  const Aims aims = findAims(task);
  const auto bySets = [&](const Choices& choices) {
    Proposal proposal =
        finish(task, aims, pathOfSets(task, choices, learnSets(task, aims, choices)));
    proposal.objective = choices.variables.objective;
    return proposal;
  };
  if (task.shape.yesOrNo) {
    const Vector ones = Vector::Ones(task.shape.cols);
    Choices choices{*task.whole, 0 * ones, ones, task.variables};
    if (task.shape.total) choices.variables.objective = estimateTotals(task, ones);
    return bySets(choices);
  }

  const Start start = findStart(task, aims);
  const std::optional<Choices> choices = choicesIn(task, start.variables, start.level);
  Proposal proposal =
      choices ? bySets(*choices)
              : finish(task, aims, pathFrom(task, aims, start, descend(task, aims, start)));
  proposal.objective = start.variables.objective;
  proposal.warnings = warningsAbout(task, start, proposal.ladder[proposal.ladder.size() / 2]);
  return proposal;
}

}  // namespace plp
