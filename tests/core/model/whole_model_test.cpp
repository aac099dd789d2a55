#include "model/whole_model.h"

#include "support/catch.h"
#include "support/instances.h"

namespace plp::test {
namespace {

constexpr int kChoices = 10;

bool meetsAll(const std::vector<Rule>& rules, const Vector& x) {
  return std::all_of(rules.begin(), rules.end(), [&](const Rule& rule) {
    double sum = 0;
    for (const auto& [column, factor] : rule.terms) sum += factor * x[column];
    return sum >= rule.least - 1e-9 && sum <= rule.most + 1e-9;
  });
}

// The most value of any set that meets the rules, by trying them all; -1 if none does.
double bestByTrying(const std::vector<Rule>& rules, const Vector& value) {
  double best = -1;
  Vector x(kChoices);
  for (int set = 0; set < 1 << kChoices; ++set) {
    for (int j = 0; j < kChoices; ++j) x[j] = (set >> j) & 1;
    if (meetsAll(rules, x)) best = std::max(best, (value * x).sum());
  }
  return best;
}

// A budget, and then equalities, dependencies and further caps.
std::vector<Rule> rulesOnChoices(Random& random, int count) {
  std::vector<Rule> rules;
  for (int k = 0; k < count; ++k) {
    Rule rule;
    const uint64_t kind = k == 0 ? 0 : random() % 3;
    const auto first = static_cast<int>(random() % (kChoices - 1));
    for (int j = 0; kind < 2 && j < kChoices; ++j)
      rule.terms.push_back({j, 2 * std::ceil(uniform(random, 0, 9))});
    if (kind == 2) rule.terms = {{first, 1}, {first + 1, -1}};
    rule.most = kind == 2 ? 0 : std::ceil(uniform(random, 25, 50));
    if (kind == 1) rule.least = rule.most;
    rules.push_back(rule);
  }
  return rules;
}

}  // namespace

TEST_CASE("the search finds a whole point whenever there is one, and a nearly best one") {
  Random random(1);
  Context context;
  const Variables box{{}, Vector::Zero(kChoices), Vector::Ones(kChoices), {}};
  double quality = 0;
  int feasible = 0;
  int infeasible = 0;
  for (int trial = 0; trial < 40; ++trial) {
    CAPTURE(trial);
    const std::vector<Rule> rules = rulesOnChoices(random, 1 + trial % 3);
    const Vector value = drawn(kChoices, [&] { return uniform(random); });
    const double best = bestByTrying(rules, value);
    // Refusals take long, so a few must do.
    if (best < 0 && ++infeasible > 2) continue;
    const auto whole = WholeModel::find(Model(box, rules), Flags::Ones(kChoices), context);
    REQUIRE(whole.has_value() == (best >= 0));
    if (!whole) continue;
    const Vector x = whole->best(value, box.lower, {}, box.lower, box.upper, context)
                         .value_or(whole->anyPoint());
    REQUIRE(((x == 0 || x == 1).all() && meetsAll(rules, x)));
    quality += (value * x).sum() / best;
    ++feasible;
  }
  CHECK(infeasible > 0);
  CHECK(quality / feasible > 0.97);
}

TEST_CASE("a whole variable is rounded to the side that its partner needs") {
  // x_0 <= 100 x_1: the nearer number, 0, would shut x_0.
  Context context;
  const Model model({{}, Vector::Zero(2), Vector{{100.0, 1.0}}, {}},
                    {{{{0, 1}, {1, -100}}, -HUGE_VAL, 0}});
  const auto whole = WholeModel::find(model, Flags{{false, true}}, context);
  const Vector x = whole->nearest(Vector{{30.0, 0.3}}, Vector{{10.0, 1.0}}, context);
  CHECK((x == Vector{{30.0, 1.0}}).all());
}

TEST_CASE("bounds of whole variables are rounded inwards, or refused") {
  const Flags first{{true, false}};
  const Variables rounded =
      withWholeBounds({{}, Vector{{0.5, 0.5}}, Vector{{2.5, 0.7}}, {}}, first);
  CHECK((rounded.lower == Vector{{1.0, 0.5}} && rounded.upper == Vector{{2.0, 0.7}}).all());
  CHECK_THAT(
      refusal(ErrorCode::InvalidProblem,
              [&] {
                withWholeBounds({{}, Vector{{0.2, 0.0}}, Vector{{0.7, 1.0}}, {"a", "b"}}, first);
              }),
      Catch::Matchers::Matches(".*0.2 and 0.7.*\"a\".*"));
}

}  // namespace plp::test
