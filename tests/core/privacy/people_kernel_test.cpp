// Searches for a breach of each sensitivity among people with many rows, in groups, and under both
// neighbour relations. The rows are shuffled at every step, so no statistic may rest on their
// order.
#include "kernels/choice_scores.h"
#include "kernels/flat_rows.h"
#include "kernels/gain_sums.h"
#include "kernels/row_totals.h"
#include "kernels/scattered_counts.h"
#include "kernels/share_sums.h"
#include "support/catch.h"
#include "support/population.h"

namespace plp::test {
namespace {

Population populationOf(uint64_t seed, Neighbours neighbours, bool oneSide) {
  std::vector<Side> sides = {seed % 2 == 0 ? Side::Packing : Side::Covering};
  if (!oneSide && seed % 3 == 0) sides = {Side::Packing, Side::Covering};
  return {seed,
          {sides, seed % 5 > 0, seed % 7 > 2, neighbours,
           seed < 110 ? Storage::Floats : Storage::Halves}};
}

// Equal, ordinary or hostile.
Vector pointFor(Population& people) {
  const uint64_t kind = people.random() % 4;
  return drawn(people.cols, [&] {
    return kind < 2 ? 1 : kind == 2 ? uniform(people.random, 0, 2) : hostileNumber(people.random);
  });
}

Points pointsFor(Population& people, size_t count, bool rising = false) {
  Points points;
  for (size_t k = 0; k < count; ++k) {
    points.push_back(pointFor(people) * std::exp2(uniform(people.random, -4, 0)));
    if (rising && k > 0)
      points[k] = points[k].max((2 * points[k - 1]).min(1e300)).max(points[k - 1]);
  }
  return points;
}

// `ask` draws a query for a population and gives the statistic for it. The sensitivity must hold on
// every step and nearly be reached on some, under each relation, or the search is blind.
template <typename Ask>
void searchForBreach(Ask ask, bool oneSide = false, double reached = 0.99) {
  for (const Neighbours neighbours : {Neighbours::Replace, Neighbours::AddRemove}) {
    double worst = 0;
    for (uint64_t seed = 0; seed < 165; ++seed) {
      CAPTURE(seed, neighbours);
      Population people = populationOf(seed, neighbours, oneSide);
      const auto statistic = ask(people);
      auto before = statistic(people.loaded());
      REQUIRE(moveOf(before, statistic(people.loaded())) == 0);
      for (int step = 0; step < 6; ++step) {
        people.step();
        auto after = statistic(people.loaded());
        worst = std::max(worst, moveOf(before, after));
        REQUIRE(worst <= 1 + 1e-15);
        before = std::move(after);
      }
    }
    CHECK(worst >= reached);
  }
}

}  // namespace

TEST_CASE("a person moves the share sums no further than their sensitivity") {
  searchForBreach([](Population& people) {
    const double tally = people.random() % 2 == 0 ? 0 : uniform(people.random, 0, 1.2);
    const ShareQuery query{pointFor(people),
                           pointFor(people),
                           [tally](double depth) {
                             return Response{100, depth > 0 ? tally : tally / 2};
                           },
                           {},
                           people.form.groups};
    return [query](const PrivateRows& rows) { return sumShares(rows, query); };
  });
}

TEST_CASE("a person moves the gain sums no further than their sensitivity") {
  searchForBreach([](Population& people) {
    const GainQuery query{
        pointFor(people) / 8,
        pointFor(people),
        pointsFor(people, GainQuery::kDraws),
        pointFor(people),
        people.random() % 4 == 0 ? hostileNumber(people.random) : uniform(people.random, -1, 2),
        people.random() % 2 == 0 ? 0 : uniform(people.random),
        {},
        people.form.groups};
    return [query](const PrivateRows& rows) { return sumGains(rows, query); };
  });
}

TEST_CASE("a person moves the totals and the counts of lengths no further than their sensitivity") {
  searchForBreach(
      [](Population& people) {
        return [unit = pointFor(people), clip = std::exp2(uniform(people.random, -8, 3))](
                   const PrivateRows& rows) { return sumRows(rows, unit, clip); };
      },
      true);
  searchForBreach(
      [](Population& people) {
        return [unit = pointFor(people)](const PrivateRows& rows) {
          return countLengths(rows, unit, {0.01, 12, 2});
        };
      },
      true);
}

TEST_CASE("a person moves the sums of words no further than their sensitivity") {
  searchForBreach([](Population& people) {
    const size_t rungs = people.random() % 5;
    LadderQuery query{pointsFor(people, rungs), std::vector<Vector>(rungs + 1), people.form.groups};
    for (Vector& word : query.words) word = drawn(2, [&] { return uniform(people.random, -1, 1); });
    return [query](const PrivateRows& rows) {
      return sumWords(rows, query, tallyStored(rows, query.rungs));
    };
  });
}

TEST_CASE("a person moves the scores of every choice no further than their sensitivity") {
  for (const Score score : {Score::Boldest, Score::Within, Score::Fewest, Score::Balance}) {
    CAPTURE(score);
    searchForBreach([&](Population& people) {
      Choice choice{{{pointsFor(people, 7, true), Layout::Chain, Vector::LinSpaced(7, -3, 3)}},
                    score,
                    uniform(people.random, -1, 4)};
      if (score != Score::Balance) {
        choice.lists.push_back({pointsFor(people, 9), Layout::Curve});
        choice.lists.push_back({pointsFor(people, 35), Layout::Scattered});
      }
      if (people.form.groups) choice.groupAims = Vector{{0.0, HUGE_VAL, 1.0}};
      choice.most = uniform(people.random, 0, 20);
      return [choice](const PrivateRows& rows) { return scoreChoice(rows, choice, 2); };
    });
  }
}

TEST_CASE("a person moves the scores of common values no further than their sensitivity") {
  searchForBreach([](Population& /*people*/) {
    return [](const PrivateRows& rows) { return flatRowScores(rows, ValueCells(0.25, 4), 5, {}); };
  });
}

TEST_CASE("every layout counts the people of each group who have a violated row") {
  Random random(1);
  std::vector<Rows> sides = {randomRows(random, Side::Packing, 900, 5, 0.6),
                             randomRows(random, Side::Covering, 500, 5, 1)};
  for (Rows& rows : sides) {
    for (uint32_t row = 0; row < rows.bounds.size(); ++row) {
      rows.people.push_back(row % 400);
      rows.groups.push_back(row % 400 % kGroups);
    }
  }
  Points line;
  for (int k = 0; k < 41; ++k) line.emplace_back(Vector::LinSpaced(5, 1, 2) * (0.1 + 0.02 * k));
  std::vector<std::vector<int64_t>> expected(kGroups, std::vector<int64_t>(line.size()));
  for (size_t k = 0; k < line.size(); ++k) {
    Flags misses = Flags::Zero(400);
    for (const Rows& rows : sides) {
      const Vector excess =
          (rows.products(line[k]) - rows.bounds) * (rows.side == Side::Packing ? 1 : -1);
      for (Eigen::Index row = 0; row < excess.size(); ++row) misses[row % 400] |= excess[row] > 0;
    }
    for (int person = 0; person < 400; ++person)
      expected[person % kGroups][k] += misses[person] ? 1 : 0;
  }
  CHECK(expected[0][20] < expected[0][0] - 20);
  for (const Layout layout : {Layout::Chain, Layout::Curve, Layout::Scattered}) {
    CHECK(countViolations(load(sides), line, layout).byGroup == expected);
  }
}

TEST_CASE("a person's shares are those of their worst row, and tied rows share them") {
  const Rows rows{Side::Packing,
                  Matrix{{1, 0, 0}, {0, 3, 0}, {0, 0, 3}, {2, 0, 0}},
                  Vector::Ones(4),
                  {0, 0, 0, 1}};
  const Vector x = Vector::Ones(3);
  const Vector sums = inPeople(sumShares(load({rows}), {x, x, [](double) {
                                                          return Response{0.5, 0.25};
                                                        }}));
  CHECK((sums - Vector{{0.5, 0.25, 0.25, 0.5}}).abs().maxCoeff() < 1e-4);
}

TEST_CASE("totals are in the caller's numbers, with long people scaled down to the clip") {
  const Rows rows{Side::Packing,
                  Matrix{{3, 0}, {0, 40}, {0, 60}, {0, 4}},
                  Vector{{0.3, 7.0, 0.0, 8.0}},
                  {0, 1, 1, 0}};
  CHECK((10 * inPeople(sumRows(load({rows}), Vector::Ones(2), 10)) - Vector{{3.0, 14.0}})
            .abs()
            .maxCoeff() < 1e-4);
}

TEST_CASE("a gain is the share of the sets in which a choice decides a row") {
  const Rows rows{Side::Covering, Matrix{{1, 1, 0}}, Vector::Ones(1)};
  Points draws(GainQuery::kDraws, Vector::Zero(3));
  for (size_t draw = 0; draw < 4; ++draw) draws[draw][0] = 1;
  const Vector ones = Vector::Ones(3);
  const Vector sums = inPeople(sumGains(load({rows}), {0 * ones, ones, draws, ones, 1, 0.4}));
  // The gains 1 and 0.75 have a length of 1.25, and are cut to what the tally leaves.
  const double cut = std::sqrt(1 - 0.3 * 0.3) / 1.25;
  CHECK((sums - Vector{{cut, 0.75 * cut, 0.0, 0.3}}).abs().maxCoeff() < 1e-4);
}

}  // namespace plp::test
