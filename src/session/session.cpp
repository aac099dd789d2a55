#include "session/session.h"

#include <utility>

#include "data/vault.h"
#include "problem/error.h"
#include "solvers/dense_mwu/dense_mwu.h"
#include "solvers/load_share/load_share.h"
#include "solvers/verdict.h"

namespace plp {
namespace {

// A fault in the problem is named before a lack of people, and both before memory is taken.
Model checkedModel(const Plan& plan, Statement& statement) {
  checkVariables(plan.shape, statement.variables);
  Model model(std::move(statement.variables), std::move(statement.rules));
  if (!plan.refusal.empty()) fail(ErrorCode::TooFewRows, plan.refusal);
  return model;
}

}  // namespace

Session::Session(const Shape& shape, Statement statement, const Options& options,
                 const ByteSource& dealer)
    : options_(options),
      plan_(makePlan(shape, options)),
      model_(checkedModel(plan_, statement)),
      groups_(std::move(statement.groups)),
      intake_(shape, Dealer(plan_.method == Method::LoadShare ? dealer : nullptr,
                            plan_.shape.people(), shape.cols)) {}

Result Session::run(Noise& noise, Context& context) {
  require(!std::exchange(ran_, true), "one run per session");
  const Receipt& receipt = plan_.schedule.receipt;
  PrivateData data(std::make_unique<Vault>(
      intake_.finish(options_.tolerance, receipt.neighbours, context), receipt, noise));
  const Task task{plan_.shape, model_, options_, plan_.schedule, data, context};
  const Answer answer =
      plan_.method == Method::DenseMwu ? solveDenseMwu(task) : solveLoadShare(task);

  const Verdict verdict = judge(task, groups_, answer);
  return {verdict.solved,       answer.x,     verdict.objective, answer.violatedAtMost,
          plan_.shape.people(), plan_.method, receipt,           answer.groups,
          verdict.warnings};
}

}  // namespace plp
