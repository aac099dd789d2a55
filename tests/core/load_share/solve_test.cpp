// The default method from end to end, on problems whose best answer is known.
#include <type_traits>

#include "data/vault.h"
#include "session/session.h"
#include "support/catch.h"
#include "support/instances.h"

namespace plp::test {
namespace {

template <typename Type>
constexpr bool kIsUnique = !std::is_copy_constructible_v<Type> && !std::is_copy_assignable_v<Type>;
static_assert(kIsUnique<PrivateData> && kIsUnique<Accountant> && kIsUnique<Vault> &&
              kIsUnique<Context>);

constexpr int kPeople = 3000;

struct Attempt : Context {
  Attempt(std::vector<Rows> given, Goal goal, const Vector& objective = {})
      : sides(std::move(given)),
        shape(shapeOf(sides)),
        statement{unbounded(shape.cols, objective)} {
    shape.goal = goal;
    statement.groups.resize(static_cast<size_t>(shape.groups));
  }

  void progress(int64_t /*round*/, int64_t /*rounds*/, const Vector& x) override {
    checkModel(x);
    largestSeen = std::max(largestSeen, x.maxCoeff());
  }

  void checkModel(const Vector& x) const {
    REQUIRE(
        (x >= statement.variables.lower && x <= statement.variables.upper && x.isFinite()).all());
    for (const Rule& rule : statement.rules) {
      double sum = 0;
      double size = 0;
      for (const auto& [column, factor] : rule.terms) {
        sum += factor * x[column];
        size += std::abs(factor * x[column]);
      }
      REQUIRE((sum >= rule.least - 1e-9 * size && sum <= rule.most + 1e-9 * size));
    }
  }

  [[nodiscard]] int64_t missingOut(const Vector& x) const {
    Flags misses = Flags::Zero(shape.people());
    Eigen::Index next = 0;
    for (const Rows& rows : sides) {
      const Vector excess =
          (rows.products(x) - rows.bounds) * (rows.side == Side::Packing ? 1 : -1);
      for (Eigen::Index row = 0; row < excess.size(); ++row) {
        misses[rows.people.empty() ? next++ : rows.people[static_cast<size_t>(row)]] |=
            excess[row] > 1e-12 * rows.bounds[row];
      }
    }
    return misses.count();
  }

  Result solve(uint64_t seed = 1) {
    shape.hasRules = !statement.rules.empty();
    shape.hasWhole = statement.whole.any();
    shape.yesOrNo = shape.hasWhole && statement.whole.all() &&
                    (statement.variables.upper <= statement.variables.lower + 1).all();
    Session session(shape, statement, options, unsafeSeededSource(2));
    session.prepare(*this);
    for (const Rows& rows : sides) session.addRows(rows.side, chunkOf(rows));
    ExactNoise noise(unsafeSeededSource(seed));
    if (session.propose(noise, *this)) {
      for (const Rows& rows : sides) session.addRows(rows.side, chunkOf(rows));
    }
    Result result = session.certify();
    checkModel(result.x);
    CHECK(missingOut(result.x) <= result.violatedAtMost);
    return result;
  }

  std::vector<Rows> sides;
  Shape shape;
  Statement statement;
  Options options{.epsilon = 8, .delta = 1e-6, .maxViolated = 0.1, .beta = 1e-4};
  double largestSeen = 0;  // in any progress event
};

// Row i limits variable i mod 3 alone, to a value that is spread evenly from 1 to 2. So giving up a
// share s of a variable's rows moves it by s from its end of that range.
Rows separate(Side side, int rows = kPeople) {
  Rows made{side, Matrix::Zero(rows, 3), Vector::LinSpaced(rows, 1, 2)};
  for (int row = 0; row < rows; ++row) made.entries(row, row % 3) = 1;
  return made;
}

// Voters who approve of the projects 0 and 1, of 1 and 2, or of 3 alone, as 5 : 4 : 1.
Rows ballots() {
  Rows made{Side::Covering, Matrix::Zero(kPeople, 4), Vector::Ones(kPeople)};
  for (int row = 0; row < kPeople; ++row) {
    const int first = row % 10 < 5 ? 0 : row % 10 < 9 ? 1 : 3;
    made.entries.block(row, first, 1, first < 3 ? 2 : 1) = 1;
  }
  return made;
}

const Vector kCosts{{1.0, 1.0, 4.0}};

}  // namespace

TEST_CASE("packing and covering spend the allowance on the dearest variable") {
  const Result packed = Attempt({separate(Side::Packing)}, Goal::Maximize, kCosts).solve();
  CHECK((packed.solved && *packed.objective > 0.96 * (2 + 4 * 1.3)));
  const Result covered = Attempt({separate(Side::Covering)}, Goal::Minimize, kCosts).solve();
  CHECK((covered.solved && *covered.objective < (4 + 4 * 1.7) / 0.96));
}

TEST_CASE("0/1 packing ends on the corner that a smoothed count passes by") {
  // Everyone has variable 0, and a third of them each has 1, 2 or both. So x = (1, 0, 0) leaves out
  // nobody, and is worth more than any other x that keeps the allowance.
  Rows rows{Side::Packing, Matrix::Ones(kPeople, 3), Vector::Ones(kPeople)};
  for (int row = 0; row < kPeople; ++row) {
    if (row % 3 > 0) rows.entries(row, row % 3) = 0;
  }
  Attempt attempt({rows}, Goal::Maximize, Vector{{1.0, 0.8, 0.8}});
  // The corner gains only 1%, so the choice takes it in a little over half of all runs.
  const auto corners = [&] {
    int found = 0;
    for (uint64_t seed = 1; seed <= 6; ++seed) {
      const Result result = attempt.solve(seed);
      found += result.solved && *result.objective > 0.995 ? 1 : 0;
    }
    return found;
  };
  CHECK(corners() >= 3);
  attempt.options.tuning.ownOdds = 1e300;
  CHECK(corners() == 0);
}

TEST_CASE("rules hold, and the allowance goes where they leave room") {
  Attempt attempt({separate(Side::Packing)}, Goal::Maximize, kCosts);
  attempt.statement.rules = {{{{0, 1}, {1, -1}}, 0, 0}, {{{2, 1}, {0, 0.1}}, -HUGE_VAL, 1}};
  const Result result = attempt.solve();
  CHECK((result.solved && *result.objective > 0.98 * (2 * 1.15 + 4 * 0.885)));

  attempt.options.target = 5.5;
  CHECK(*attempt.solve().objective == Approx(5.5));
  attempt.options.target = 1e9;
  attempt.statement.variables.upper = 3;
  CHECK(attempt.solve().warnings.at(1).code == "target-missed");
}

TEST_CASE("a person with rows on both sides counts once") {
  std::vector<Rows> sides = {separate(Side::Packing), separate(Side::Covering)};
  sides[0].bounds += 1.5;
  for (Rows& rows : sides) {
    for (uint32_t row = 0; row < kPeople; ++row) rows.people.push_back(row);
  }
  const Result cheapest = Attempt(sides, Goal::Minimize, kCosts).solve();
  CHECK((cheapest.solved && cheapest.people == kPeople && *cheapest.objective < 10.8 / 0.96));
  CHECK(Attempt(sides, Goal::None).solve().violatedAtMost < kPeople / 100);
}

TEST_CASE("with no objective, a budget serves the most") {
  Attempt attempt({separate(Side::Covering)}, Goal::None);
  attempt.statement.rules = {{{{0, 1}, {1, 1}, {2, 4}}, -HUGE_VAL, 10}};
  const Result result = attempt.solve();
  CHECK((result.solved && !result.objective && attempt.missingOut(result.x) < 1.15 * kPeople / 6));
}

TEST_CASE("the total is estimated, and optimised") {
  Rows rows = separate(Side::Packing);
  rows.entries.col(2) *= 4;
  for (int row = 2; row < kPeople; row += 3) rows.bounds[row] *= 4;
  Attempt attempt({rows}, Goal::Maximize);
  attempt.shape.total = true;
  const Result result = attempt.solve();
  CHECK(*result.objective == Approx(rows.products(result.x).sum()).epsilon(0.02));
  CHECK((result.x * kCosts).sum() > 0.96 * 7.2);
}

TEST_CASE("a cap for each group spreads those who miss out, under either relation") {
  Rows rows = separate(Side::Packing);
  for (int row = 0; row < kPeople; ++row) rows.groups.push_back(row % 3);
  Attempt attempt({rows}, Goal::Maximize, kCosts);
  CHECK(attempt.solve().groups.at(2).violatedShareAtMost > 0.2);
  attempt.options.maxViolatedPerGroup = 0.1;
  for (const bool counted : {false, true}) {
    if (counted) attempt.options.headcount = 3100;
    const Result result = attempt.solve();
    CHECK((result.solved && (result.x <= 1.101).all() && *result.objective > 0.96 * 6.6));
    CHECK(result.people == (counted ? 3100 : kPeople));
  }
}

TEST_CASE("sets are chosen for declared choices and for 0/1 data") {
  const Vector costs{{1.0, 1.5, 1.0, 1.0}};
  Attempt found({ballots()}, Goal::Minimize, costs);
  found.options.maxViolated = 0.15;
  CHECK((found.solve().x == Vector{{0.0, 1.0, 0.0, 0.0}}).all());

  Attempt declared({ballots()}, Goal::None);
  declared.statement.whole = Flags::Ones(4);
  declared.statement.variables.upper = 1;
  declared.statement.rules = {{{{0, 1}, {1, 1.5}, {2, 1}, {3, 1}}, -HUGE_VAL, 2.5}};
  CHECK((declared.solve().x == Vector{{0.0, 1.0, 0.0, 1.0}}).all());
}

TEST_CASE("choices may lie between any two whole numbers, or be fixed") {
  // With 5 or 6 of each project, a voter needs one more than the least.
  Rows rows = ballots();
  rows.bounds = 5 * rows.products(Vector::Ones(4)) + 1;
  Attempt attempt({rows}, Goal::Minimize, Vector{{1.0, 1.5, 1.0, 1.0}});
  attempt.statement.whole = Flags::Ones(4);
  attempt.statement.variables.lower = 5;
  attempt.statement.variables.upper = Vector{{6.0, 6.0, 6.0, 5.0}};
  attempt.options.maxViolated = 0.15;
  const Vector best{{5.0, 6.0, 5.0, 5.0}};
  CHECK((attempt.solve().x == best).all());
  attempt.options.target = 24;
  CHECK((attempt.solve().x == best).all());
}

TEST_CASE("a dear choice is made when a few too many depend on it") {
  // 6% of the people have only the first variable, and the others only the second.
  const int people = 20'000;
  Rows rows{Side::Covering, Matrix::Zero(people, 2), Vector::Ones(people)};
  for (int row = 0; row < people; ++row) rows.entries(row, row % 50 < 3 ? 0 : 1) = 1;
  const Rows loose{Side::Packing, Matrix::Constant(1, 2, 0.1), Vector::Ones(1)};
  for (const bool mixed : {false, true}) {
    Attempt attempt(mixed ? std::vector{loose, rows} : std::vector{rows}, Goal::Minimize,
                    Vector{{1000.0, 1.0}});
    attempt.options = {.epsilon = 1, .delta = 1e-6, .maxViolated = 0.05, .beta = 1e-3};
    attempt.statement.whole = Flags::Constant(2, mixed);
    attempt.statement.variables.upper = mixed ? 1 : HUGE_VAL;
    for (uint64_t seed = 1; seed <= 3; ++seed) {
      CAPTURE(mixed, seed);
      const Result result = attempt.solve(seed);
      CHECK((result.solved && (result.x >= 1 && result.x < 1.01).all()));
    }
  }
}

TEST_CASE("people whom no scale can serve do not lead the start astray") {
  Rows rows = separate(Side::Packing);
  for (int row = 0; row < kPeople; row += 4) rows.entries.row(row) = 1e4;
  Attempt attempt({rows}, Goal::Maximize, kCosts);
  attempt.statement.variables.lower = 0.001;
  const Result result = attempt.solve();
  CHECK((!result.solved && attempt.largestSeen < 1e6));
}

TEST_CASE("some variables are whole while the others take up the rest") {
  Rows rows = separate(Side::Packing);
  rows.bounds *= 10;
  Attempt attempt({rows}, Goal::Maximize, kCosts);
  attempt.statement.whole = Flags{{false, false, true}};
  attempt.statement.rules = {{{{2, 1}, {0, -1.25}}, -HUGE_VAL, 0}};
  const Result result = attempt.solve();
  CHECK((result.solved && result.x[2] == std::round(result.x[2]) && *result.objective > 66));
}

TEST_CASE("hostile rows, bounds and costs give a finite answer with a true certificate") {
  for (uint64_t seed = 0; seed < 24; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    std::vector<Rows> sides = {
        randomRows(random, seed % 2 == 0 ? Side::Packing : Side::Covering, 120, 3, 0.7)};
    if (seed % 6 == 0) sides.push_back(randomRows(random, Side::Covering, 30, 3, 0.7));
    for (int row = 0; row < 120; row += 1 + static_cast<int>(seed % 5)) {
      makeHostile(random, sides[0], row);
      // The judge's own products must not underflow.
      if (sides[0].bounds[row] < 1e-200) sides[0].bounds[row] = 1;
    }
    const Goal goal = seed % 5 == 0 ? Goal::None : seed % 2 == 0 ? Goal::Maximize : Goal::Minimize;
    Attempt attempt(sides, goal,
                    drawn(goal == Goal::None ? 0 : 3, [&] { return hostileNumber(random); }));
    attempt.options = {.epsilon = 1e4, .delta = 1e-6, .maxViolated = 0.3, .beta = 1e-6};
    attempt.options.tuning.rounds = 1;
    attempt.statement.variables.upper[0] = hostileNumber(random);
    if (seed % 3 == 1)
      attempt.statement.rules = {{{{1, hostileNumber(random)}, {2, -1}}, -HUGE_VAL, 1}};
    if (seed % 4 == 3) attempt.statement.whole = Flags{{true, true, false}};
    CHECK(std::isfinite(attempt.solve().objective.value_or(0)));
  }
}

}  // namespace plp::test
