#include "model/model.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "model/conflict.h"
#include "model/feasibility.h"
#include "model/projection.h"
#include "model/step_projection.h"
#include "problem/error.h"

namespace plp {
namespace {

bool solved(const Projected& projected) { return projected.outcome == Projected::Outcome::Solved; }

void addRules(Projection& problem, const std::vector<Rule>& rules,
              const std::vector<SparseRow>& rows, const Vector& prices) {
  for (size_t i = 0; i < rules.size(); ++i) {
    const double price = static_cast<size_t>(prices.size()) == rules.size() ? prices.data()[i] : 0;
    problem.rows.push_back(rows[i]);
    problem.limits.push_back({rules[i].least, rules[i].most, HUGE_VAL, price});
  }
}

}  // namespace

Model::Model(Variables variables, std::vector<Rule> rules)
    : variables_(std::move(variables)), rules_(std::move(rules)), feasible_(variables_.lower) {
  for (size_t i = 0; i < rules_.size(); ++i) {
    checkRule(rules_[i], i, variables_);
    rows_.push_back(sparseRow(rules_[i], feasible_.size()));
  }
  if (obeys(feasible_)) return;
  Context uninterrupted;
  Projected found = findPoint(variables_, rules_, firstIndices(rules_.size()), uninterrupted);
  if (!solved(found)) fail(ErrorCode::InvalidProblem, describeConflict(variables_, rules_, found));
  feasible_ = std::move(found.x);
}

[[gnu::noinline]] bool Model::obeys(const Vector& x) const {
  const double* values = x.data();
  const double* lower = variables_.lower.data();
  const double* upper = variables_.upper.data();
  for (Eigen::Index j = 0, cols = x.size(); j < cols; ++j) {
    if (!(lower[j] <= values[j] && values[j] <= upper[j] && values[j] < HUGE_VAL)) return false;
  }
  for (size_t i = 0; i < rules_.size(); ++i) {
    if (!rules_[i].admits(rows_[i].times(values))) return false;
  }
  return true;
}

StepAnswer Model::bestStep(const StepProblem& step, Context& context,
                           const Vector& rulePrices) const {
  Projection problem = asProjection(step, variables_);
  addRules(problem, rules_, rows_, rulePrices);
  Projected best = project(std::move(problem), context);
  const bool usable = solved(best) && obeys(best.x);
  if (!usable && rulePrices.size() > 0) return bestStep(step, context);

  StepAnswer answer{std::move(best.x), Vector(step.limits.size()), Vector(rules_.size())};
  if (!usable) answer.x = obeys(step.from) ? step.from : feasible_;
  for (Eigen::Index k = 0; k < answer.prices.size(); ++k) {
    answer.prices[k] = best.prices[k] > 0 ? std::min(best.prices[k], step.limits[k].penalty) : 0;
  }
  for (Eigen::Index i = 0; i < answer.rulePrices.size(); ++i) {
    const double price = best.prices[answer.prices.size() + i];
    answer.rulePrices[i] = usable && std::isfinite(price) ? price : 0;
  }
  return answer;
}

Vector Model::nearest(const Vector& x, const Vector& unit, Context& context) const {
  Vector clamped = variables_.clamp(x);
  if (obeys(clamped)) return clamped;
  Projection problem{x, clamped, unit, variables_.lower, variables_.upper, {}, {}};
  addRules(problem, rules_, rows_, {});
  const Projected found = project(std::move(problem), context);
  return obeys(found.x) ? found.x : feasible_;
}

std::optional<Model> Model::within(const Vector& lower, const Vector& upper,
                                   Context& context) const {
  for (Eigen::Index j = 0; j < lower.size(); ++j) {
    if (!(lower[j] <= upper[j]) || std::isinf(lower[j])) return std::nullopt;
  }
  Model model = *this;
  model.variables_.lower = lower;
  model.variables_.upper = upper;
  return std::move(model).ifFeasible(context);
}

std::optional<Model> Model::with(const Rule& rule, Context& context) const {
  if (!(rule.least <= rule.most)) return std::nullopt;
  Model model = *this;
  model.rules_.push_back(rule);
  model.rows_.push_back(sparseRow(rule, feasible_.size()));
  return std::move(model).ifFeasible(context);
}

std::optional<Model> Model::ifFeasible(Context& context) && {
  feasible_ = variables_.clamp(feasible_);
  if (!obeys(feasible_)) {
    Projected found = findPoint(variables_, rules_, firstIndices(rules_.size()), context);
    if (!solved(found)) return std::nullopt;
    feasible_ = std::move(found.x);
  }
  return std::move(*this);
}

}  // namespace plp
