#include "solvers/load_share/load_share.h"

#include "solvers/load_share/path.h"
#include "solvers/load_share/rounds.h"
#include "solvers/sets/set_path.h"

namespace plp {

Proposal solveLoadShare(const Task& task) {
  using namespace load_share;
  const Start start = findStart(task);
  Iterate iterate = descend(task, start);
  const Path path =
      start.choices ? pathOfSets(task, start, iterate) : pathFrom(task, start, iterate);
  Proposal proposal = finish(task, start.aims, path);
  proposal.objective = start.variables.objective;
  proposal.warnings = warningsAbout(task, start, proposal.ladder[proposal.ladder.size() / 2]);
  return proposal;
}

}  // namespace plp
