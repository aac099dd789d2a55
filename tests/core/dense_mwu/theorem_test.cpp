// The proofs' constants, the corrections to the paper, and its lemmas with the noise off.
#include <cmath>

#include "dense_mwu/rig.h"
#include "privacy/zcdp.h"
#include "solvers/dense_mwu/algorithms.h"
#include "solvers/dense_mwu/estimates.h"
#include "solvers/dense_mwu/theorem_constants.h"
#include "support/catch.h"

namespace plp::test {
namespace {

// So large that s is 1, and the theorems apply to a handful of rows.
constexpr double kBoundless = 1e24;

Options theorem(double epsilon, double alpha, std::optional<double> target, Known known) {
  return {.epsilon = epsilon,
          .delta = 1e-6,
          .target = target,
          .tolerance = alpha,
          .schedule = ScheduleKind::Theorem,
          .known = known};
}

Known maxEntry(double entry, std::optional<double> total = {}) { return {entry, total, {}}; }

double spent(const Receipt& receipt) {
  double rho = 0;
  for (const Step& step : receipt.steps) rho += step.rho;
  return rho;
}

TEST_CASE("Algorithms 1 and 2 have the same T, with alpha squared, and covering has twice the s") {
  const Options options = theorem(1, 0.1, 2, maxEntry(1));
  const TheoremBound packing = *scheduleDenseMwu({Kind::Packing, 100000, 0, 32}, options).theorem;
  const TheoremBound covering = *scheduleDenseMwu({Kind::Covering, 0, 100000, 32}, options).theorem;
  CHECK(packing.rounds == 46052);
  CHECK(covering.rounds == 46052);
  CHECK(packing.violations == Approx(3.29e7).epsilon(0.002));
  CHECK(covering.violations == Approx(2 * packing.violations));
  CHECK(packing.vacuous);
}

TEST_CASE("absurd options give a vacuous bound with finite figures") {
  for (const Kind kind : {Kind::Packing, Kind::Mixed}) {
    const Shape shape{kind, 1000, kind == Kind::Mixed ? 1000 : 0, 3};
    for (const Options& options :
         {theorem(1, 1e-300, {}, maxEntry(1, 1)), theorem(1e-300, 0.5, {}, {}),
          theorem(1, 0.5, 1e300, maxEntry(1e300, 1e300))}) {
      const TheoremBound bound = *scheduleDenseMwu(shape, options).theorem;
      CHECK(bound.vacuous);
      CHECK(std::isfinite(bound.rounds * bound.violations));
    }
  }
}

TEST_CASE("epsilon' is the paper's until that would overspend, and the final scale is charged") {
  const Shape shape{Kind::Mixed, 1000, 1000, 3};
  const auto receiptAt = [&](double epsilon) {
    return scheduleDenseMwu(shape, theorem(epsilon, 0.5, {}, maxEntry(1, 1))).receipt;
  };
  const auto papersCost = [](double epsilon) { return epsilon * epsilon / (32 * std::log(1e6)); };
  CHECK(receiptAt(1).step("oracle").rho == Approx(papersCost(1)));
  CHECK(papersCost(1000) > largestRho(1000, 1e-6));
  for (const double epsilon : {1.0, 1000.0}) {
    const Receipt receipt = receiptAt(epsilon);
    CHECK(receipt.step("final scale").rho > 0);
    CHECK(spent(receipt) == Approx(receipt.rho).epsilon(1e-12));
    CHECK(receipt.rho <= largestRho(epsilon, 1e-6));
  }
}

TEST_CASE("the oracles weigh by exp(epsilon' Q / 2 Delta), with OPT in Delta and entries clamped") {
  const Side side = GENERATE(Side::Packing, Side::Covering);
  const double opt = 2;
  const Problem problem({repeated(side, 200, {{0.25, 1e9}})});
  const Options options = theorem(1e6, 0.9, opt, maxEntry(1));
  const Schedule schedule = scheduleDenseMwu(problem.shape, options);
  NoNoise noise;
  REQUIRE(problem.solve(options, noise).x.sum() == Approx(opt));

  const double epsilonPrime = std::sqrt(8 * schedule.receipt.rhoPerUse("oracle"));
  const double delta = 3 * opt / schedule.theorem->violations;
  const double gap = (side == Side::Packing ? -1 : 1) * (1 - 0.25) * opt;
  CHECK(noise.firstLogWeights[1] - noise.firstLogWeights[0] ==
        Approx(epsilonPrime * gap / (2 * delta)).epsilon(0.002));
}

TEST_CASE("with the noise off, Algorithms 1 and 2 meet every row at OPT, clipped or not") {
  const bool clip = GENERATE(false, true);
  NoNoise noise;
  // OPT is 1, at (1/2, 1/2, 0). Equal x, and any one column, break a row by more than alpha.
  const Problem packing({repeated(Side::Packing, 8, {{2, 0, 4}, {0, 2, 4}})});
  const Problem covering({repeated(Side::Covering, 8, {{2, 0, 0.1}, {0, 2, 0.1}})});
  for (const Problem* problem : {&packing, &covering}) {
    Options options = theorem(kBoundless, 0.29, 1, maxEntry(4));
    options.clip = clip;
    const Vector x = problem->solve(options, noise).x;
    CHECK(problem->violated(Vector::Constant(3, 1.0 / 3), 0.29) == 8);
    CHECK(problem->violated(x, 0.29) == 0);
    CHECK(x.sum() == Approx(1));
  }
}

TEST_CASE("post-processing drops a column in which clipping hid a huge entry") {
  // Clipped, the second column looks free until its one user's load has built up.
  Rows rows = repeated(Side::Packing, 16, {{1, 0}});
  rows.entries(0, 1) = 1e6;
  const Problem problem({rows});
  Options options = theorem(kBoundless, 0.5, 1, {});
  options.clip = true;
  NoNoise noise;
  const Vector x = problem.solve(options, noise).x;
  CHECK(x[1] == 0);
  CHECK(x[0] < 1);
  CHECK(x[0] >= 0.5);
  CHECK(problem.violated(x, 0.5) == 0);
}

// x = (1, 0) is feasible, and x_2 covers only half of what it packs.
Problem counterexample(double secondColumn) {
  return Problem({repeated(Side::Packing, 4, {{1, secondColumn}}),
                  repeated(Side::Covering, 4, {{1, secondColumn / 2}})});
}

TEST_CASE("Algorithm 3 solves the counterexample on which the paper's picks only x_2") {
  const Problem problem = counterexample(0.002);
  NoNoise noise;
  const Vector x = problem.solve(theorem(kBoundless, 0.3, {}, maxEntry(1, 1)), noise).x;
  CHECK(problem.violated(x, 0.3) == 0);
  CHECK(x[0] > x[1]);
}

TEST_CASE("without the public row, the shift passes for real coverage") {
  // A second column below the shift is already held back by the floor on the packing sum.
  const Problem problem = counterexample(0.1);
  const Options options = theorem(kBoundless, 0.1, {}, maxEntry(1, 1));
  const auto coveredPerPacked = [&](double publicEntry) {
    NoNoise noise;
    const Vector x = problem.with(options, noise, [&](const Task& task) {
      mwu::Iterate iterate(task);
      mwu::runMixed(task,
                    {.rounds = 3000,
                     .packing = {1, 2, Excess::Clamp, publicEntry},
                     .covering = {1, 2},
                     .step = 0.05,
                     .shift = {0.1},
                     .oracle = {}},
                    iterate);
      return iterate.average();
    });
    return problem.sides[1].products(x)[0] / problem.sides[0].products(x)[0];
  };
  CHECK(coveredPerPacked(0) == Approx(0.5));
  CHECK(coveredPerPacked(1) > 0.99);
}

TEST_CASE("the derived constants take Algorithms 3 and 4 to within alpha on both sides") {
  const Shape shape{Kind::Mixed, 5000, 7000, 6};
  for (const bool clip : {false, true}) {
    for (int percent = 1; percent < 100; ++percent) {
      const double alpha = percent / 100.0;
      Options options = theorem(1, alpha, {}, maxEntry(2, 3));
      options.clip = clip;
      const mwu::TheoremConstants c = mwu::theoremConstants(shape, options, 1);
      const double largestStep = c.step * std::max(c.packingWidth, c.coveringWidth + c.shift);
      const double gained = c.rounds * c.step * c.shift;
      const double logRows = std::log(2 * 12000.0);
      const double ratio = (logRows + (1 + largestStep) * (1 + alpha / 5) * gained) /
                           ((1 - largestStep) * gained - logRows);
      // At the worst scale of a grid of powers of 1 + alpha, the top packing loads are 1.
      REQUIRE(1 / ratio - c.shift >= 1 - alpha);

      const double sensitivity = 3 * (c.coveringWidth + c.shift) / (c.s * c.shift);
      const double loss = 2 * sensitivity * std::log(6 * c.rounds * 3 / options.beta) /
                          std::sqrt(8 * c.oracleRho / c.rounds);
      REQUIRE((1 + alpha / 20) * std::exp(loss) <= 1 + alpha / 5);
    }
  }
}

TEST_CASE("with the noise off, Algorithm 4's loop takes a step per column that suits its units") {
  // Only x near (1/2, 1/2000) meets all of these. The full T would take minutes.
  const Problem problem({repeated(Side::Packing, 64, {{2, 0}, {0, 2000}}),
                         repeated(Side::Covering, 8, {{2, 0}, {0, 2000}})});
  const Options options = theorem(kBoundless, 0.5, {}, {{}, {}, {{1, 1e4}}});
  NoNoise noise;
  const Vector x = problem.with(options, noise, [&](const Task& task) {
    mwu::Iterate iterate(task);
    const Vector maxima = mwu::estimateColumnMaxima(task, iterate.box(), 1);
    CHECK((maxima == Vector{{4.0, 2048.0}}).all());
    iterate.restart(8 / maxima);
    mwu::runMixed(task,
                  {.rounds = 4000,
                   .packing = {8, 1, Excess::ZeroTheRow, 1},
                   .covering = {1280, 1},
                   .step = 0.01,
                   .shift = {0.25},
                   .oracle = {}},
                  iterate);
    return iterate.average();
  });
  CHECK(x[0] / x[1] == Approx(1000).epsilon(0.05));
}

TEST_CASE("MaxEstimator is at most 4 times too high, and leaves out few rows") {
  Random random(1);
  const Problem problem(
      {randomRows(random, Side::Packing, 4000, 2, 1), repeated(Side::Covering, 4, {{1, 1}})});
  const Matrix entries = problem.sides[0].entries.colwise() / problem.sides[0].bounds;
  const Options options = theorem(4, 0.5, {}, {{}, {}, {{0.125, 1024}}});
  ExactNoise noise(unsafeSeededSource(1));
  for (int run = 0; run < 20; ++run) {
    problem.with(options, noise, [&](const Task& task) {
      const double penalty = task.noise(mwu::kColumnStep) * std::log(15 / 1e-3);
      const Vector maxima =
          mwu::estimateColumnMaxima(task, mwu::Box(task.shape, task.variables), penalty);
      CHECK(maxima[0] <= 4 * entries.col(0).maxCoeff());
      CHECK(static_cast<double>((entries.col(0) >= maxima[0]).count()) <= 5 * penalty);
    });
  }
}

TEST_CASE("without a target, OPT is estimated by a trial run that is on the receipt") {
  const Problem problem({repeated(Side::Packing, 200, {{0.5, 4}, {0.25, 4}})});
  const Options options = theorem(1e7, 0.5, {}, {});
  const Schedule schedule = scheduleDenseMwu(problem.shape, options);
  REQUIRE_FALSE(schedule.theorem->vacuous);
  CHECK(schedule.receipt.step("estimate of OPT or V").rho > 0);
  CHECK(schedule.receipt.step("trial rounds").rho > 0);
  ExactNoise noise(unsafeSeededSource(1));
  const Vector x = problem.solve(options, noise).x;
  CHECK(x.sum() >= 2 * 0.9);
  CHECK(problem.violated(x, 0.5) == 0);
}

}  // namespace
}  // namespace plp::test
