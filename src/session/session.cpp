#include "session/session.h"

#include <utility>

#include "problem/error.h"
#include "solvers/dense_mwu/dense_mwu.h"
#include "solvers/load_share/load_share.h"
#include "solvers/verdict.h"

namespace plp {
namespace {

// A fault in the problem is named before a lack of people, and both before memory is taken.
Model checkedModel(const Plan& plan, Statement& statement) {
  checkVariables(plan.shape, statement.variables);
  Model model(withWholeBounds(std::move(statement.variables), statement.whole),
              std::move(statement.rules));
  if (!plan.refusal.empty()) fail(ErrorCode::TooFewRows, plan.refusal);
  return model;
}

// Rows that fit the processor's caches gain nothing from halves. The sizes are the plan's, which
// are public.
Storage storageFor(const Plan& plan) {
  const int64_t people = plan.shape.people();
  const bool large = people >= 100'000 && people * plan.shape.cols >= 2'000'000;
  return large && plan.method == Method::LoadShare ? Storage::Halves : Storage::Floats;
}

}  // namespace

Plan planFor(const Shape& shape, const Options& options) {
  // A headcount out of range is refused with the other options.
  const double headcount =
      options.headcount ? std::fmin(std::fmax(*options.headcount, 1), kMaxRows) : 0;
  Plan plan = makePlan(publicShape(shape, static_cast<int64_t>(headcount)), options);
  const Receipt& receipt = plan.schedule.receipt;
  require(receipt.epsilon == options.epsilon && receipt.delta == options.delta &&
              static_cast<double>(receipt.rowsPerPerson) == options.rowsPerPerson &&
              (receipt.neighbours == Neighbours::AddRemove) == options.headcount.has_value(),
          "a receipt for the guarantee that was asked for");
  return plan;
}

Session::Session(const Shape& shape, Statement statement, const Options& options,
                 const ByteSource& dealer)
    : shape_(shape),
      options_(options),
      plan_(planFor(shape, options)),
      model_(checkedModel(plan_, statement)),
      wholeColumns_(statement.whole),
      groups_(std::move(statement.groups)),
      intake_(shape, Dealer(dealer, plan_.schedule.stored), storageFor(plan_)) {}

void Session::prepare(Context& context) {
  if (!plan_.shape.hasWhole) return;
  whole_ = WholeModel::find(model_, wholeColumns_, context);
  if (whole_) return;
  fail(ErrorCode::InvalidProblem,
       "The rules can be met in fractions, but the search found no x that is whole where integer "
       "asks and meets them too. Loosen a rule (an `equals` is the usual cause), or take variables "
       "out of integer.");
}

Task Session::task() {
  return {plan_.shape,
          model_,
          options_,
          plan_.schedule,
          *data_,
          *vault_->rows.context,
          whole_ ? &*whole_ : nullptr};
}

bool Session::propose(Noise& noise, Context& context) {
  require(vault_ == nullptr && whole_.has_value() == shape_.hasWhole,
          "one run of a prepared session");
  const Receipt& receipt = plan_.schedule.receipt;
  auto vault = std::make_unique<Vault>(
      intake_.finish(options_.tolerance, receipt.neighbours, context), receipt, noise);
  vault_ = vault.get();
  data_.emplace(std::move(vault));
  proposal_ = plan_.method == Method::DenseMwu ? solveDenseMwu(task()) : solveLoadShare(task());
  if (vault_->rows.stored.share() == 1) return false;
  for (RowStore& store : vault_->rows.sides) store.blocks.clear();
  vault_->streamed.emplace(shape_, vault_->rows, proposal_.ladder);
  return true;
}

Result Session::certify() {
  require(!proposal_.ladder.empty(), "a proposal to certify");
  const Answer answer = plp::certify(task(), proposal_);
  const Verdict verdict = judge(task(), groups_, proposal_, answer);
  return {verdict.solved,       answer.x,     verdict.objective,      answer.violatedAtMost,
          plan_.shape.people(), plan_.method, plan_.schedule.receipt, answer.groups,
          verdict.warnings};
}

}  // namespace plp
