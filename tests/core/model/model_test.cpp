#include "model/model.h"

#include <array>
#include <random>

#include "problem/error.h"
#include "support/catch.h"

namespace plp {
namespace {

constexpr double kInfinity = HUGE_VAL;

Vector vectorOf(std::initializer_list<double> values) {
  Vector result(values.size());
  std::copy(values.begin(), values.end(), result.data());
  return result;
}

Vector all(Eigen::Index count, double value) { return Vector::Constant(count, value); }

Variables nonNegative(Eigen::Index count) { return {{}, all(count, 0), all(count, kInfinity), {}}; }

Rule ruleOf(std::initializer_list<double> factors, double least, double most) {
  Rule rule{{}, least, most};
  for (const double factor : factors) {
    rule.terms.push_back({static_cast<int>(rule.terms.size()), factor});
  }
  return rule;
}

StepProblem plainStep(const Vector& from, const Vector& gain) {
  const Eigen::Index cols = from.size();
  return {from, all(cols, 1), gain, all(cols, 1), all(cols, -kInfinity), all(cols, kInfinity)};
}

// The promise to users, in arithmetic that the model does not share.
bool keepsPromise(const Model& model, const Vector& x) {
  bool kept = true;
  for (Eigen::Index j = 0; j < x.size(); ++j) {
    kept &= std::isfinite(x[j]) && x[j] >= model.variables().lower[j] &&
            x[j] <= model.variables().upper[j];
  }
  for (const Rule& rule : model.rules()) {
    double sum = 0;
    double size = 0;
    for (const auto [column, factor] : rule.terms) {
      sum += factor * x[column];
      size += std::abs(factor * x[column]);
    }
    kept &= sum - rule.most <= 1e-9 * size && rule.least - sum <= 1e-9 * size;
  }
  return kept;
}

std::string refusal(const Variables& variables, const std::vector<Rule>& rules) {
  try {
    const Model model(variables, rules);
  } catch (const Error& error) {
    return error.code() == ErrorCode::InvalidProblem ? error.what() : "another code";
  }
  return "accepted";
}

TEST_CASE("a step without rules stops exactly at bounds and at its reach") {
  Context context;
  const Model model({{}, vectorOf({0.1, 0, 0, 0}), vectorOf({9, 0.7, 9, 9}), {}}, {});
  StepProblem step = plainStep(all(4, 0.5), vectorOf({-9, 9, 9, 1}));
  step.unit = all(4, 0.3);
  step.curvature = all(4, 3);
  step.longest[2] = 2;
  const Vector x = model.bestStep(step, context).x;
  CHECK(x[0] == 0.1);
  CHECK(x[1] == 0.7);
  CHECK(x[2] == Approx(1.1));
  CHECK(x[3] == Approx(0.6));
}

TEST_CASE("a soft limit's price is 0, what holds it, or its penalty") {
  Context context;
  const Model model(nonNegative(2), {});
  StepProblem step = plainStep(all(2, 1), all(2, 3));
  for (const auto [most, penalty, price] : {std::array{7.0, 5.0, 0.0}, {2, 5, 2}, {2, 0.5, 0.5}}) {
    step.limits = {{all(2, 1), most, penalty}};
    const StepAnswer answer = model.bestStep(step, context);
    CHECK(answer.prices[0] == Approx(price));
    CHECK(answer.x[0] == Approx(4 - price));
  }
}

TEST_CASE("rules outrank soft limits, whatever prices are guessed") {
  Context context;
  const Model model(nonNegative(2), {ruleOf({1, 1}, 2, 2), ruleOf({1, -1}, -kInfinity, 1)});
  StepProblem step = plainStep(all(2, 1), vectorOf({5, 0}));
  step.limits = {{all(2, 1), -1, 4}};
  for (const double guess : {0.0, 3.0, -3.0, 1e300, kInfinity, std::nan("")}) {
    const StepAnswer answer = model.bestStep(step, context, all(2, guess));
    CHECK(answer.x[0] == Approx(1.5));
    CHECK(answer.x[1] == Approx(0.5));
    CHECK(answer.prices[0] == Approx(4));
    CHECK(answer.rulePrices[1] == Approx(2));
  }
}

TEST_CASE("nearest measures in units, at any scale") {
  Context context;
  for (const double scale : {1e-30, 1.0, 1e30}) {
    const Model model(nonNegative(2), {ruleOf({1, 1}, 5 * scale, kInfinity)});
    const Vector x = model.nearest(all(2, 0), vectorOf({scale, 2 * scale}), context);
    CHECK(x[0] / scale == Approx(1));
    CHECK(x[1] / scale == Approx(4));
  }
}

TEST_CASE("rules that are nearly parallel in the given units both hold") {
  Context context;
  const Model model(nonNegative(3), {ruleOf({1, 1, 0}, 3, 3), ruleOf({1, 0, 1}, 2, 2)});
  const Vector x = model.nearest(all(3, 1), vectorOf({1, 1e-9, 1e-9}), context);
  CHECK(x[0] == Approx(1.5));
  CHECK(keepsPromise(model, x));
}

TEST_CASE("dust is cleared, but tiny values that a rule needs are kept") {
  Context context;
  const Model model(nonNegative(3),
                    {ruleOf({0.3, -0.7, 0}, 0, 0), ruleOf({0, 0, 1}, 1e-20, kInfinity)});
  CHECK_FALSE(model.obeys(vectorOf({1e-17, 0, 1})));
  const Vector x =
      model.bestStep(plainStep(vectorOf({7, 3, 1}), vectorOf({-20, 1, -2})), context).x;
  CHECK(x[0] == 0);
  CHECK(x[1] == 0);
  CHECK(x[2] < 1e-12);
  CHECK(keepsPromise(model, x));
}

TEST_CASE("thin, redundant and badly scaled rules are accepted") {
  const Variables two = nonNegative(2);
  CHECK(refusal(two, {ruleOf({1, -1}, 1, kInfinity), ruleOf({1, -1 - 1e-8}, -kInfinity, 0)}) ==
        "accepted");
  CHECK(refusal(two, {ruleOf({0.1, 0.2}, 0.3, 0.3), ruleOf({0.3, 0.6}, 0.9, 0.9),
                      ruleOf({1, -1}, 0, 0)}) == "accepted");
  CHECK(refusal(two, {ruleOf({1e-30, 1e30}, 2, 2), ruleOf({1e-30, -1e30}, 0, 0)}) == "accepted");
  CHECK(refusal(two, {ruleOf({1, 1}, 1e300, kInfinity)}) == "accepted");
  CHECK(refusal(two, {Rule{}, ruleOf({0, 0}, 0, 0), ruleOf({1, 1}, 1, 1e300)}) == "accepted");

  std::vector<Rule> tenfold{ruleOf({1}, 1, kInfinity)};
  for (int j = 1; j < 30; ++j) tenfold.push_back({{{j, 1}, {j - 1, -10}}, 0, kInfinity});
  CHECK(refusal(nonNegative(30), tenfold) == "accepted");
}

TEST_CASE("malformed rules are refused by name") {
  Variables variables = nonNegative(2);
  variables.names = {"bus", "tram"};
  Rule rule = ruleOf({1, kInfinity}, 0, 1);
  rule.name = "fare cap";
  CHECK(refusal(variables, {Rule{}, rule}) ==
        "rules[1] (\"fare cap\") has the factor Infinity for variable 1 (\"tram\"). "
        "Give a finite number.");
  for (const auto [least, most] : {std::array{2.0, 1.0},
                                   {NAN, 1},
                                   {0, NAN},
                                   {kInfinity, kInfinity},
                                   {-kInfinity, -kInfinity}}) {
    CHECK(refusal(variables, {ruleOf({1, 1}, least, most)}).starts_with("rules[0] asks for"));
  }
}

TEST_CASE("a conflict names only the rules and bounds that take part") {
  const Variables variables{{}, vectorOf({0, 1, 0}), vectorOf({2, 9, 9}), {"bus", "tram", "ferry"}};
  const Rule harmless = ruleOf({1, 1, 1}, 2, 15);
  CHECK(refusal(variables, {ruleOf({1, 1, 0}, 5, 9), harmless, ruleOf({1, -1, 0}, 0, 0)}) ==
        "rules[0] and rules[2] cannot hold together within the upper bound of variable 0 "
        "(\"bus\"). Loosen or remove a rule, or widen a bound.");
  CHECK(refusal(variables, {harmless, ruleOf({1, 1, 0}, 0, 0.5)}) ==
        "rules[1] cannot hold within the lower bound of variable 1 (\"tram\"). "
        "Loosen or remove a rule, or widen a bound.");
  CHECK(refusal(variables, {harmless, ruleOf({0, 0, 0}, 1, 2)}) ==
        "rules[1] cannot hold for any variables of 0 or more. Loosen or remove a rule.");
}

TEST_CASE("a long conflict is cut short") {
  std::vector<Rule> ring(20);
  for (int j = 0; j < 20; ++j) ring[j] = {{{j, 1}, {(j + 1) % 20, -1}}, 1, kInfinity};
  CHECK(refusal(nonNegative(20), ring).find("rules[7] and 12 more cannot") != std::string::npos);
}

TEST_CASE("within and with give a model only if something obeys it") {
  Context context;
  const Model model(nonNegative(2), {ruleOf({1, 1}, 4, 4)});
  CHECK_FALSE(model.within(all(2, 0), all(2, 1.9), context));
  CHECK_FALSE(model.within(vectorOf({3, 0}), vectorOf({2, 9}), context));
  CHECK_FALSE(model.with(ruleOf({1, 2}, 9, kInfinity), context));
  for (const auto& narrowed : {model.within(all(2, 0), vectorOf({1, 3}), context),
                               model.with(ruleOf({3, -1}, 0, 0), context)}) {
    CHECK((narrowed ? narrowed->nearest(all(2, 0), all(2, 1), context)[1] : 0) == Approx(3));
  }
}

TEST_CASE("extreme numbers still give a point that obeys") {
  Context context;
  std::mt19937 random(1);
  constexpr std::array kSizes{5e-324, 1e-300, 1e-30, 1.0, 1.0, 3.0, 1e30, 1e300, 1.7e308};
  const auto size = [&] { return kSizes[random() % kSizes.size()]; };
  const auto number = [&] { return random() % 2 == 0 ? size() : -size(); };
  const auto sizes = [&] { return vectorOf({size(), size(), size()}); };
  const auto numbers = [&] { return vectorOf({number(), number(), number()}); };
  int accepted = 0;
  for (int trial = 0; trial < 400; ++trial) {
    const std::vector<Rule> rules{ruleOf({number(), number(), number()}, number(), kInfinity),
                                  ruleOf({size(), -size(), 0}, 0, 0)};
    if (refusal(nonNegative(3), rules) != "accepted") continue;
    ++accepted;
    const Model model(nonNegative(3), rules);
    StepProblem step = plainStep(model.nearest(numbers(), sizes(), context), numbers());
    step.unit = sizes();
    step.curvature = sizes();
    step.limits = {{numbers(), number(), 5}};
    const StepAnswer answer = model.bestStep(step, context);
    REQUIRE(keepsPromise(model, step.from));
    REQUIRE(keepsPromise(model, answer.x));
    REQUIRE((answer.prices[0] >= 0 && answer.prices[0] <= 5));
  }
  CHECK(accepted > 200);
}

TEST_CASE("a large projection is right, and offers to pause") {
  struct Counting : Context {
    int offers = 0;
    bool wantsPause() override { return ++offers < 0; }
  } context;
  // A rising sequence nearest to a falling one is its mean.
  constexpr int kCols = 200;
  std::vector<Rule> rising(kCols - 1);
  Vector falling(kCols);
  for (int j = 0; j < kCols; ++j) falling[j] = kCols - j;
  for (int j = 1; j < kCols; ++j) rising[j - 1] = {{{j, 1}, {j - 1, -1}}, 0, kInfinity};
  const Vector x = Model(nonNegative(kCols), rising).nearest(falling, all(kCols, 1), context);
  CHECK(x[0] == Approx(100.5));
  CHECK(x[kCols - 1] == Approx(100.5));
  CHECK(context.offers > 0);
}

}  // namespace
}  // namespace plp
