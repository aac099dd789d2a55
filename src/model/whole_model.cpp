#include "model/whole_model.h"

#include <algorithm>
#include <utility>

#include "model/whole_search.h"
#include "problem/error.h"
#include "problem/text.h"

namespace plp {
namespace {

// In terms of rules visited: about a millisecond for each of the many searches of a solve, and a
// fifth of a second for the first, on which all depends.
constexpr double kUsualWork = 4e5;
constexpr double kFirstWork = 5e7;
// A node of the branching takes about as long as visiting every term this many times.
constexpr double kWorkPerNode = 100;
// A relaxed value this near a whole number is taken to be that number.
constexpr double kNearlyWhole = 1e-9;

double termsOf(const Model& model) {
  auto terms = static_cast<double>(model.variables().lower.size());
  for (const Rule& rule : model.rules()) terms += static_cast<double>(rule.terms.size());
  return terms;
}

// Large problems get enough passes for a repair and a fill.
double usualWork(const Model& model) { return std::max(kUsualWork, 40 * termsOf(model)); }

}  // namespace

Variables withWholeBounds(Variables variables, const Flags& whole) {
  for (Eigen::Index j = 0; j < whole.size(); ++j) {
    if (!whole[j]) continue;
    double& lower = variables.lower[j];
    double& upper = variables.upper[j];
    if (std::ceil(lower) > upper) {
      fail(ErrorCode::InvalidProblem, "No whole number lies between " + numberText(lower) +
                                          " and " + numberText(upper) + ", the bounds of " +
                                          variables.label(j) +
                                          ". Widen them, or take it out of integer.");
    }
    lower = std::ceil(lower);
    upper = std::floor(upper);
  }
  return variables;
}

WholeModel::WholeModel(const Model& model, const Flags& whole) : model_(model), whole_(whole) {
  for (const Rule& rule : model.rules()) {
    for (const Rule::Term& term : rule.terms) {
      linked_ |= whole[term.column] != whole[rule.terms[0].column];
    }
  }
}

std::optional<WholeModel> WholeModel::find(const Model& model, const Flags& whole,
                                           Context& context) {
  WholeModel found(model, whole);
  const Vector unit = Vector::Ones(whole.size());
  const Vector x = model.nearest(model.variables().lower, unit, context);
  std::optional<Vector> point;
  if (!found.linked_) point = found.bySearch(x, unit, kFirstWork, context);
  const double nodes = std::min(kFirstWork / kWorkPerNode / termsOf(model), 1e4) +
                       3.0 * static_cast<double>(whole.count());
  if (!point) point = found.byBranching(x, unit, static_cast<int>(nodes), context);
  if (!point) return std::nullopt;
  found.known_ = *point;
  return found;
}

Vector WholeModel::nearest(const Vector& x, const Vector& unit, Context& context) const {
  return (linked_ ? byBranching(x, unit, 3 * static_cast<int>(whole_.count()) + 30, context)
                  : bySearch(x, unit, usualWork(model_), context))
      .value_or(known_);
}

std::optional<Vector> WholeModel::best(const Vector& value, const Vector& from,
                                       const std::vector<Rule>& wishes, const Vector& lower,
                                       const Vector& upper, Context& context) const {
  std::vector<Rule> rules = model_.rules();
  for (const Rule& wish : wishes) rules.push_back(wish);
  std::optional<Vector> found =
      searchWhole(rules, {lower, upper, (value > 0).select(upper, lower), value.abs()}, from,
                  usualWork(model_), context);
  if (found && !model_.obeys(*found)) found.reset();
  return found;
}

// The rules on whole variables name no others, so those stay as they are.
std::optional<Vector> WholeModel::bySearch(const Vector& x, const Vector& unit, double work,
                                           Context& context) const {
  const Variables& variables = model_.variables();
  const Vector rounded = variables.clamp(whole_.select(x.round(), x));
  std::vector<Rule> rules;
  for (const Rule& rule : model_.rules()) {
    if (!rule.terms.empty() && whole_[rule.terms[0].column]) rules.push_back(rule);
  }
  if (rules.empty()) return rounded;
  std::optional<Vector> found =
      searchWhole(rules,
                  {whole_.select(variables.lower, x), whole_.select(variables.upper, x), x,
                   unit.max(1).inverse()},
                  rounded, work, context);
  if (found && !model_.obeys(*found)) found.reset();
  return found;
}

// Depth first. It splits on the variable that is furthest from whole, and tries first the side on
// which the rules let the point stay nearer to x.
std::optional<Vector> WholeModel::byBranching(const Vector& x, const Vector& unit, int nodes,
                                              Context& context) const {
  struct Node {
    Vector lower;
    Vector upper;
    Vector point;
  };
  std::vector<Node> open;
  const auto visit = [&](const Vector& lower, const Vector& upper) {
    const std::optional<Model> model = model_.within(lower, upper, context);
    if (model) open.push_back({lower, upper, model->nearest(x, unit, context)});
    return model.has_value();
  };
  const auto distance = [&](const Node& node) { return ((node.point - x) / unit).square().sum(); };
  visit(model_.variables().lower, model_.variables().upper);
  for (; nodes > 0 && !open.empty(); --nodes) {
    const Node node = open.back();
    open.pop_back();
    const Vector rounded = node.point.round();
    Eigen::Index j = 0;
    if (whole_.select((node.point - rounded).abs(), 0).maxCoeff(&j) <= kNearlyWhole &&
        visit(whole_.select(rounded, node.lower), whole_.select(rounded, node.upper))) {
      return open.back().point;
    }
    if (node.point[j] == rounded[j]) continue;
    Node split = node;
    split.upper[j] = std::floor(node.point[j]);
    split.lower[j] = split.upper[j] + 1;
    const bool below = visit(node.lower, split.upper);
    if (visit(split.lower, node.upper) && below &&
        distance(open.back()) > distance(open.end()[-2])) {
      std::swap(open.back(), open.end()[-2]);
    }
  }
  return std::nullopt;
}

}  // namespace plp
