#include "model/model.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "model/conflict.h"
#include "model/feasibility.h"
#include "model/projection.h"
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

// With the square completed, a step is a projection of its unconstrained optimum.
[[gnu::noinline]] Projection asProjection(const StepProblem& step, const Variables& variables) {
  Projection problem{step.from, step.from, step.unit, variables.lower, variables.upper, {}, {}};
  for (Eigen::Index j = 0; j < step.from.size(); ++j) {
    const double from = step.from[j];
    const double unit = step.unit[j];
    problem.target[j] += unit * (step.gain[j] / step.curvature[j]);
    problem.unit[j] /= std::sqrt(step.curvature[j]);
    double& lower = problem.lower[j];
    double& upper = problem.upper[j];
    lower = std::clamp(from + unit * step.shortest[j], lower, upper);
    upper = std::clamp(from + unit * step.longest[j], lower, upper);
  }
  for (const SoftLimit& limit : step.limits) {
    SparseRow row{std::vector<double>(step.from.size()), {}};
    for (Eigen::Index j = 0; j < step.from.size(); ++j) {
      row.values[j] = limit.slope[j] / step.unit[j];
    }
    const double most = limit.most + row.times(step.from.data()).value;
    problem.limits.push_back({-HUGE_VAL, most, limit.penalty});
    problem.rows.push_back(std::move(row));
  }
  return problem;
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
  for (Eigen::Index j = 0; j < x.size(); ++j) {
    const bool inside = variables_.lower[j] <= x[j] && x[j] <= variables_.upper[j];
    if (!inside || std::isinf(x[j])) return false;
  }
  return std::all_of(rules_.begin(), rules_.end(),
                     [&x](const Rule& rule) { return rule.holdsAt(x); });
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
