#include "solvers/session.h"

#include <utility>

#include "problem/error.h"
#include "solvers/dense_mwu/dense_mwu.h"
#include "solvers/load_share/load_share.h"
#include "solvers/verdict.h"

namespace plp {

Session::Session(const Shape& shape, Variables variables, const Options& options,
                 const ByteSource& dealer)
    : shape_(shape),
      variables_(std::move(variables)),
      options_(options),
      plan_(makePlan(shape, options)),
      packing_(shape, Side::Packing, plan_.method == Method::LoadShare ? dealer : nullptr),
      covering_(shape, Side::Covering, plan_.method == Method::LoadShare ? dealer : nullptr) {
  checkVariables(shape_, variables_);
  if (!plan_.refusal.empty()) fail(ErrorCode::TooFewRows, plan_.refusal);
}

Result Session::run(Noise& noise, Context& context) {
  require(!std::exchange(ran_, true), "one run per session");
  PrivateRows rows{{}, options_.tolerance, &context};
  if (shape_.packingRows > 0) rows.sides.push_back(packing_.finish());
  if (shape_.coveringRows > 0) rows.sides.push_back(covering_.finish());

  Accountant accountant(plan_.schedule.receipt, noise);
  const Task task{shape_, variables_, options_, plan_.schedule, rows, accountant};
  const Answer answer =
      plan_.method == Method::DenseMwu ? solveDenseMwu(task) : solveLoadShare(task);

  const Verdict verdict = judge(shape_, variables_, options_, answer);
  return {verdict.solved,
          answer.x,
          shape_.kind == Kind::Mixed ? std::nullopt : std::optional(variables_.value(answer.x)),
          answer.violatedAtMost,
          shape_.rows(),
          plan_.method,
          accountant.receipt(),
          verdict.warnings};
}

}  // namespace plp
