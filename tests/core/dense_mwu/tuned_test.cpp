#include <cmath>

#include "dense_mwu/rig.h"
#include "support/catch.h"

namespace plp::test {
namespace {

// A large epsilon lets small problems stand in for large ones.
constexpr int kRows = 1500;
constexpr int64_t kAllowed = kRows / 20;

Options tuned() { return {.epsilon = 20, .delta = 1e-6, .beta = 1e-3}; }

// Solves, and checks what every answer promises.
Solved solved(const Problem& problem, const Options& options = tuned(), uint64_t seed = 1) {
  ExactNoise noise(unsafeSeededSource(seed));
  Solved answer = problem.solve(options, noise);
  REQUIRE(answer.x.isFinite().all());
  REQUIRE((answer.x >= problem.variables.lower).all());
  REQUIRE((answer.x <= problem.variables.upper).all());
  REQUIRE(problem.violated(answer.x, options.tolerance) <= answer.violatedAtMost);
  return answer;
}

// OPT is 1, at (1/2, 1/2, 0).
Problem twoGoodColumns(Side side) {
  const double poor = side == Side::Packing ? 4 : 0.1;
  return Problem({repeated(side, kRows, {{2, 0, poor}, {0, 2, poor}})});
}

double qualityOf(const Problem& problem, const Answer& answer, double optimum) {
  CHECK(answer.violatedAtMost <= kAllowed);
  const double ratio = (problem.variables.objective * answer.x).sum() / optimum;
  return problem.shape.kind == Kind::Packing ? ratio : 1 / ratio;
}

TEST_CASE("tuned finds the optimum in any units, told nothing") {
  const Side side = GENERATE(Side::Packing, Side::Covering);
  for (const double scale : {1e-12, 1.0, 1e12}) {
    Problem problem = twoGoodColumns(side);
    problem.sides[0].entries *= scale;
    problem.sides[0].entries.col(1) *= 1e6;
    problem.variables.objective[1] = 1e6;
    CHECK(qualityOf(problem, solved(problem), 1 / scale) > 0.9);
  }
}

TEST_CASE("tuned finds the one good column among some a thousand and a million times worse") {
  const Problem problem({repeated(Side::Packing, kRows, {{1e6, 1e3, 1}})});
  CHECK(qualityOf(problem, solved(problem), 1) > 0.9);
}

TEST_CASE("tuned works within lower and upper bounds") {
  Problem packing = twoGoodColumns(Side::Packing);
  packing.variables.lower[2] = 0.1;
  packing.variables.upper[0] = 0.2;
  CHECK(qualityOf(packing, solved(packing), 0.2 + 0.3 + 0.1) > 0.9);

  Problem covering = twoGoodColumns(Side::Covering);
  covering.variables.lower[1] = 2;
  covering.variables.upper[0] = 0.4;
  CHECK(qualityOf(covering, solved(covering), 0.4 + 2 + 2) > 0.9);
}

TEST_CASE("tuned meets a target exactly, whatever maxViolated is") {
  const Side side = GENERATE(Side::Packing, Side::Covering);
  Problem problem = twoGoodColumns(side);
  problem.variables.lower[2] = 0.01;
  Options options = tuned();
  options.target = side == Side::Packing ? 0.85 : 1.15;
  const Vector x = solved(problem, options).x;
  CHECK(x.sum() == Approx(*options.target).epsilon(1e-9));
  CHECK((side == Side::Packing ? x.sum() >= 0.85 : x.sum() <= 1.15));
  CHECK(problem.violated(x) == 0);
  options.maxViolated = 0.4;
  CHECK((solved(problem, options).x == x).all());
}

TEST_CASE("a variable with c = 0 stays at its lower bound for packing, and is free for covering") {
  Problem packing = twoGoodColumns(Side::Packing);
  packing.variables.objective[0] = 0;
  const Solved packed = solved(packing);
  CHECK(packed.x[0] == 0);
  CHECK(qualityOf(packing, packed, 0.5) > 0.9);

  Problem covering = twoGoodColumns(Side::Covering);
  covering.variables.objective[0] = 0;
  CHECK(qualityOf(covering, solved(covering), 0.5) > 0.9);
  covering.variables.objective.setZero();
  CHECK(covering.violated(solved(covering).x) == 0);
}

TEST_CASE("rows with b = 0 and empty rows cost only themselves") {
  Problem problem = twoGoodColumns(GENERATE(Side::Packing, Side::Covering));
  problem.sides[0].bounds.head(10) = 0;
  problem.sides[0].entries.middleRows(5, 10) = 0;
  CHECK(qualityOf(problem, solved(problem), 1) > 0.85);
}

TEST_CASE("tuned rounds a cover of 0/1 rows") {
  // Two columns at 1 meet every row. Each of the others meets a few, and is half the price.
  Random random(1);
  Rows rows = randomRows(random, Side::Covering, kRows, 12, 0.1);
  rows.entries = rows.entries.ceil();
  rows.bounds = 1;
  for (int i = 0; i < kRows; ++i) rows.entries(i, i % 2) = 1;
  Problem problem({rows});
  problem.variables.objective.tail(10) = 0.5;
  const Vector x = solved(problem).x;
  CHECK((x.head(2) == 1).all());
  CHECK((x.tail(10) == 0).all());
}

TEST_CASE("a packing variable that almost no row uses is named, unless it has an upper bound") {
  Problem problem({repeated(Side::Packing, kRows, {{1, 0, 2}})});
  problem.sides[0].entries.col(1).head(5) = 1;
  problem.variables.names = {"rent", "caviar", "bread"};
  const Solved answer = solved(problem);
  REQUIRE(answer.warnings.size() == 1);
  CHECK(answer.warnings[0].code == "runaway-variable");
  CHECK(answer.warnings[0].message.find("caviar") != std::string::npos);

  problem.variables.upper[1] = 3;
  const Solved bounded = solved(problem);
  CHECK(bounded.warnings.empty());
  CHECK(qualityOf(problem, bounded, 4) > 0.9);
}

TEST_CASE("tuned Algorithms 3 and 4 solve the two-variable counterexample") {
  const Problem problem({repeated(Side::Packing, kRows, {{1, 0.002}}),
                         repeated(Side::Covering, kRows, {{1, 0.001}})});
  Options options = tuned();
  options.tolerance = 0.1;
  options.clip = GENERATE(false, true);
  CHECK(problem.violated(solved(problem, options).x, 0.1) == 0);
}

TEST_CASE("hostile rows, objectives, bounds and known values still give a true, finite answer") {
  Random random(1);
  for (int trial = 0; trial < 150; ++trial) {
    const int cols = 1 + static_cast<int>(random() % 5);
    std::vector<Rows> sides;
    if (trial % 3 != 0)
      sides.push_back(randomRows(random, Side::Packing, 20, cols, uniform(random)));
    if (trial % 3 != 1)
      sides.push_back(randomRows(random, Side::Covering, 20, cols, uniform(random)));
    for (Rows& rows : sides) {
      for (auto row = static_cast<int>(random() % 25); row < 20; ++row)
        makeHostile(random, rows, row);
    }
    Problem problem(sides);
    Options options{.epsilon = 1e3, .delta = 1e-6, .maxViolated = 0.3, .beta = 1e-6};
    const auto sometimes = [&](double usual) {
      return random() % 3 == 0 ? hostileNumber(random) : usual;
    };
    for (double& price : problem.variables.objective) price = sometimes(1);
    for (int j = 0; j < cols; ++j) {
      problem.variables.lower[j] = sometimes(0);
      problem.variables.upper[j] = std::max(problem.variables.lower[j], sometimes(HUGE_VAL));
    }
    options.clip = random() % 2 == 0;
    for (std::optional<double>* value :
         {&options.target, &options.known.maxEntry, &options.known.total}) {
      if (const double number = sometimes(0); number > 0) *value = number;
    }
    if (sides.size() == 2) options.target.reset();
    CAPTURE(trial);
    solved(problem, options, trial);
  }
}

}  // namespace
}  // namespace plp::test
