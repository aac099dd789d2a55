#include "solvers/load_share/load_share.h"

#include "solvers/load_share/path.h"
#include "solvers/load_share/set_cover.h"

namespace plp {

Answer solveLoadShare(const Task& task) {
  using namespace load_share;
  const Aims aims = findAims(task);
  const Start start = findStart(task, aims);
  Answer answer =
      finish(task, aims,
             suitsSetCover(task, start)
                 ? pathOfSets(task, aims, *start.level, learnSetCover(task, aims, *start.level))
                 : pathFrom(task, aims, start, descend(task, aims, start)));
  answer.warnings = warningsAbout(task, start, answer.x);
  if (task.shape.total) answer.totals = start.variables.objective;
  return answer;
}

}  // namespace plp
