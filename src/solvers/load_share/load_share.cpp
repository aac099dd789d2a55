#include "solvers/load_share/load_share.h"

#include "solvers/load_share/descent.h"
#include "solvers/load_share/finish.h"
#include "solvers/load_share/mixed.h"
#include "solvers/load_share/set_cover.h"
#include "solvers/load_share/start.h"

namespace plp {

Answer solveLoadShare(const Task& task) {
  using namespace load_share;
  if (task.shape.kind == Kind::Mixed) return solveMixed(task);

  const Start start = findStart(task);
  const bool setCover =
      task.shape.kind == Kind::Covering && start.level && suitsSetCover(task, *start.level);
  Answer answer = setCover ? finishSetCover(task, *start.level, learnSetCover(task, *start.level))
                           : finish(task, start, descend(task, start));
  const std::vector<Warning> warnings = warningsAbout(task, start, answer.x);
  answer.warnings.insert(answer.warnings.end(), warnings.begin(), warnings.end());
  return answer;
}

}  // namespace plp
