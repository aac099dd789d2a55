#include "solvers/dense_mwu/dense_mwu.h"

#include "solvers/dense_mwu/theorem.h"
#include "solvers/dense_mwu/tuned.h"
#include "solvers/dense_mwu/tuned_schedule.h"
#include "solvers/runaway_warning.h"

namespace plp {

Schedule scheduleDenseMwu(const Shape& shape, const Options& options) {
  return options.schedule == ScheduleKind::Theorem ? mwu::scheduleTheorem(shape, options)
                                                   : mwu::scheduleTuned(shape, options);
}

Proposal solveDenseMwu(const Task& task) {
  mwu::Iterate iterate(task);
  Proposal proposal = task.options.schedule == ScheduleKind::Theorem
                          ? mwu::solveTheorem(task, iterate)
                          : mwu::solveTuned(task, iterate);
  if (task.shape.kind == Kind::Covering) {
    const Variables& variables = task.variables;
    proposal.warnings = runawayWarning(
        variables, variables.objective == 0 && variables.upper == INFINITY, Side::Covering);
  }
  return proposal;
}

}  // namespace plp
