// Searches neighbouring inputs for a breach of each sensitivity that rests on counting rows.
#include <algorithm>
#include <array>
#include <cmath>

#include "kernels/choice_scores.h"
#include "kernels/count_statistics.h"
#include "kernels/flat_rows.h"
#include "kernels/scattered_counts.h"
#include "kernels/streamed_tally.h"
#include "support/catch.h"
#include "support/instances.h"

namespace plp::test {
namespace {

using Integers = std::vector<int64_t>;

// Moves a row's bound to its load at x, or to within a few float or double roundings of it.
void makeClose(Random& random, Rows& rows, Eigen::Index row, const Vector& x, double tolerance) {
  const double offset = random() % 3 == 0 ? 0 : std::exp2(-uniform(random, 8, 45));
  const double bound = (rows.entries.row(row).transpose() * x).sum() /
                       edgeOf(rows.side, tolerance) * (random() % 2 == 0 ? 1 + offset : 1 - offset);
  if (std::isfinite(bound)) rows.bounds[row] = bound;
}

// A random problem with candidate answers, which changes one row at a time.
struct Walk {
  Walk(uint64_t seed, const std::vector<Side>& kinds) : random(seed) {
    const int cols = std::array{1, 3, 4, 5, 9, 33}[random() % 6];
    tolerance = std::array{0.0, 0.0, 0.1, 1 - 1e-9}[random() % 4];
    const bool hostile = random() % 2 == 0;
    Vector x = Vector::Zero(cols);
    for (uint64_t links = 1 + random() % 9; links > 0; --links) {
      Vector drawn(cols);
      for (double& value : drawn) value = hostile ? hostileNumber(random) : uniform(random) / cols;
      candidates.push_back(drawn);
      x = hostile ? Vector(x.max(drawn)) : Vector(x + drawn);
      chain.push_back(x);
    }
    for (const Side side : kinds) {
      const int rows = std::array{1, 6, 129, 270}[random() % 4];
      sides.push_back(randomRows(random, side, rows, cols, uniform(random)));
      for (int row = 0; row < rows; ++row) {
        if (random() % 2 == 0) replace(sides.back(), row);
      }
    }
    sample.piles = 1 + random() % 2;
    sample.offset = random() % sample.piles;
    aim = std::exp2(uniform(random, 0, 8)) - 2;
  }

  void replace(Rows& rows, Eigen::Index row) {
    if (random() % 3 != 0) makeHostile(random, rows, row);
    if (random() % 2 == 0) makeClose(random, rows, row, chain[random() % chain.size()], tolerance);
  }

  void step() {
    Rows& rows = sides[random() % sides.size()];
    replace(rows, static_cast<Eigen::Index>(random() % static_cast<uint64_t>(rows.bounds.size())));
  }

  // So few rows are not dealt, so each block is made a pile of its own.
  [[nodiscard]] PrivateRows loaded(Storage storage = Storage::Floats) const {
    PrivateRows rows = load(sides, storage, tolerance);
    for (RowStore& store : rows.sides) {
      for (size_t b = 0; b < store.blocks.size(); ++b) store.blocks[b].pile = b;
    }
    return rows;
  }

  Random random;
  std::vector<Rows> sides;
  double tolerance;
  Points chain;
  std::vector<Vector> candidates;
  Sample sample;
  double aim;
};

constexpr uint64_t kWalks = 250;
constexpr int kSteps = 12;
enum class Kinds { OneSided, All };

Walk walkOf(uint64_t seed, Kinds kinds) {
  if (kinds == Kinds::All && seed % 3 == 0) return {seed, {Side::Packing, Side::Covering}};
  return {seed, {seed % 2 == 0 ? Side::Packing : Side::Covering}};
}

// The sensitivity must hold on every step, and be reached on some, or the search is blind.
template <typename Statistic>
void checkSensitivity(Kinds kinds, Statistic statistic) {
  double worst = 0;
  for (uint64_t seed = 0; seed < kWalks; ++seed) {
    Walk walk = walkOf(seed, kinds);
    auto before = statistic(walk, walk.loaded());
    for (int step = 0; step < kSteps; ++step) {
      CAPTURE(seed, step);
      walk.step();
      auto after = statistic(walk, walk.loaded());
      REQUIRE(after.values.size() == before.values.size());
      worst = std::max(worst, moveOf(before, after));
      REQUIRE(worst <= 1);
      before = std::move(after);
    }
  }
  CHECK(worst == Approx(1));
}

PrivateCounts along(const Walk& walk, const PrivateRows& rows) {
  return countViolations(rows, walk.chain, Layout::Chain, {walk.sample});
}

PrivateCounts ofEach(const Walk& walk, const PrivateRows& rows) {
  return countViolations(rows, walk.candidates, Layout::Scattered, {walk.sample});
}

// Rows past their bound by more than `margin`, in the caller's numbers and in wider arithmetic.
int64_t violatedBy(const Walk& walk, const Vector& x, long double margin) {
  int64_t violated = 0;
  for (const auto& [side, entries, bounds, people, groups] : walk.sides) {
    for (Eigen::Index row = 0; row < bounds.size(); ++row) {
      long double sum = 0;
      for (Eigen::Index j = 0; j < x.size(); ++j) {
        sum += static_cast<long double>(entries(row, j)) * x[j];
      }
      const long double bound =
          static_cast<long double>(bounds[row]) * edgeOf(side, walk.tolerance);
      const bool over = sum > bound * (1 + margin);
      violated += (side == Side::Packing ? over : sum < bound * (1 - margin)) ? 1 : 0;
    }
  }
  return violated;
}

}  // namespace

TEST_CASE("replacing a row moves each violation count by at most 1") {
  checkSensitivity(Kinds::All, along);
  checkSensitivity(Kinds::All, ofEach);
  checkSensitivity(Kinds::All, [](const Walk& walk, const PrivateRows& rows) {
    return countViolations(rows, walk.chain, Layout::Chain,
                           {.sample = walk.sample, .most = walk.aim + 2});
  });
  checkSensitivity(Kinds::All, [](const Walk& walk, const PrivateRows& rows) {
    return countViolations(rows, walk.candidates, Layout::Curve, {walk.sample});
  });
}

TEST_CASE("scores of counts keep within their sensitivity") {
  checkSensitivity(Kinds::OneSided, [](const Walk& walk, const PrivateRows& rows) {
    return quantileScores(along(walk, rows), walk.aim);
  });
  checkSensitivity(Kinds::All, [](const Walk& walk, const PrivateRows& rows) {
    return scoreChoice(rows, {{{walk.chain}}, Score::Balance, 0, {}, walk.sample}, 1);
  });
  checkSensitivity(Kinds::All, [](const Walk& walk, const PrivateRows& rows) {
    return fewestScores(ofEach(walk, rows));
  });
  checkSensitivity(Kinds::All, [](const Walk& walk, const PrivateRows& rows) {
    return withinScores(excessOf(ofEach(walk, rows), walk.aim));
  });
}

TEST_CASE("bonuses keep within their sensitivity") {
  const auto withWildBonus = [](const Walk& walk, const PrivateCounts& counts) {
    const std::array bonuses = {0.0, 0.37, -1e300, HUGE_VAL, std::nan(""), 0x1p49, -5e-324};
    Vector bonus(counts.values.size());
    for (Eigen::Index k = 0; k < bonus.size(); ++k) {
      bonus[k] = bonuses[(static_cast<size_t>(k) + walk.chain.size()) % bonuses.size()];
    }
    return withBonus(boldestScores(excessOf(counts, walk.aim)), bonus);
  };
  checkSensitivity(Kinds::All, [&](const Walk& walk, const PrivateRows& rows) {
    return withWildBonus(walk, along(walk, rows));
  });
  checkSensitivity(Kinds::All, [&](const Walk& walk, const PrivateRows& rows) {
    return withWildBonus(walk, ofEach(walk, rows));
  });
}

TEST_CASE("flat-row scores keep within their sensitivity") {
  checkSensitivity(Kinds::All, [](const Walk& walk, const PrivateRows& rows) {
    return flatRowScores(rows, ValueCells(0.25, 4), 5, walk.sample);
  });
}

TEST_CASE("a count is never below the count in the caller's own numbers") {
  // As in evaluateNonPrivate, sums that agree to 12 digits are a tie.
  constexpr long double kTie = 1e-12L;
  for (uint64_t seed = 0; seed < 4 * kWalks; ++seed) {
    const Walk walk = walkOf(seed, Kinds::All);
    const PrivateRows rows = walk.loaded();
    const PrivateCounts ofChain = countViolations(rows, walk.chain);
    const PrivateCounts ofLinks = countViolations(rows, walk.chain, Layout::Scattered);
    REQUIRE(countViolations(rows, walk.chain, Layout::Curve).values == ofChain.values);
    const PrivateCounts ofCandidates = countViolations(rows, walk.candidates, Layout::Scattered);
    for (size_t k = 0; k < walk.chain.size(); ++k) {
      CAPTURE(seed, k);
      REQUIRE(ofChain.values[k] >= violatedBy(walk, walk.chain[k], kTie));
      REQUIRE(ofChain.values[k] == ofLinks.values[k]);
      REQUIRE(ofCandidates.values[k] >= violatedBy(walk, walk.candidates[k], kTie));
    }
  }
}

TEST_CASE("rows in halves give the very counts that floats do") {
  for (uint64_t seed = 0; seed < 4 * kWalks; ++seed) {
    CAPTURE(seed);
    const Walk walk = walkOf(seed, Kinds::All);
    const auto countsOf = [&](const PrivateRows& rows) {
      return std::vector{along(walk, rows).values, ofEach(walk, rows).values,
                         countViolations(rows, walk.candidates, Layout::Curve).values,
                         flatRowScores(rows, ValueCells(0.25, 4), 5, {}).values};
    };
    REQUIRE(countsOf(walk.loaded(Storage::Halves)) == countsOf(walk.loaded()));
  }
}

// The gauge and the first halves settle verdicts early. Here every entry's first half errs by the
// most, and the same way, and rows lie just outside and inside the margins, at any scale.
TEST_CASE("no shortcut changes the verdict of the product in doubles") {
  Random random(1);
  for (int trial = 0; trial < 600; ++trial) {
    CAPTURE(trial);
    const int cols = trial % 100 == 0 ? kMaxCols : std::array{1, 7, 32}[random() % 3];
    const Side side = random() % 2 == 0 ? Side::Packing : Side::Covering;
    const int octaves = trial % 3 == 0 ? static_cast<int>(random() % 231) - 115 : 0;
    const double entry = std::ldexp(1 + 0x1p-8 - (random() % 2 == 0 ? 0x1p-23 : 0), octaves);
    Rows rows{side, Matrix::Constant(trial % 100 == 0 ? 20 : 140, cols, entry), {}};
    rows.bounds = drawn(static_cast<int>(rows.entries.rows()), [&] {
      return static_cast<float>(1.5 +
                                std::exp2(-uniform(random, 5, 24)) * (random() % 2 == 0 ? 1 : -1));
    });
    const Vector tie = Vector::Constant(cols, 1.5 / entry / cols);
    // The middle of the chain is the gauge's reference, and may be far from the tie.
    const double far = std::exp2(trial % 2 == 0 ? 0 : uniform(random, 0, 260));
    Points chain{tie * (1 - 0x1p-7), tie * (1 - 0x1p-21), tie * (1 + 0x1p-21), tie * (1 + 0x1p-7)};
    const bool above = random() % 2 == 0;
    chain.insert(above ? chain.end() : chain.begin(), 5,
                 above ? Vector(chain.back() * far) : Vector(chain[0] / far));
    Integers expected;
    for (const Vector& x : chain) {
      double product = 0;
      for (const double value : x) product += entry * value;
      expected.push_back(side == Side::Packing ? (rows.bounds < product).count()
                                               : (rows.bounds > product).count());
    }
    for (const Storage storage : {Storage::Floats, Storage::Halves}) {
      for (const Layout layout : {Layout::Chain, Layout::Curve, Layout::Scattered}) {
        REQUIRE(countViolations(load({rows}, storage), chain, layout).values == expected);
      }
    }
  }
}

TEST_CASE("a streamed tally lies between the true count and the stored one") {
  for (uint64_t seed = 0; seed < 4 * kWalks; ++seed) {
    CAPTURE(seed);
    const Walk walk = walkOf(seed, Kinds::All);
    const PrivateRows rows = walk.loaded();
    const Points& rungs = seed % 5 == 0 ? walk.candidates : walk.chain;
    StreamedTally streamed(shapeOf(walk.sides), rows, rungs);
    for (const Rows& side : walk.sides) streamed.add(side.side, chunkOf(side));
    const Tally tally = streamed.of(rungs)[0];
    const Tally stored = tallyStored(rows, rungs)[0];
    for (size_t k = 0; k < rungs.size(); ++k) {
      // Storing rounds towards violation, and clamps entries that the screen takes as they are.
      REQUIRE(tally.each[k] <= stored.each[k]);
      REQUIRE(tally.each[k] >= violatedBy(walk, rungs[k], 1e-12L));
    }
    if (tally.each == stored.each) REQUIRE(tally.first == stored.first);
  }
}

// The cut-off lets other rows decide which links a row is judged at. That must change no verdict.
TEST_CASE("a count that is cut off is the least of the count and the cut-off") {
  for (uint64_t seed = 0; seed < 4 * kWalks; ++seed) {
    CAPTURE(seed);
    const Walk walk = walkOf(seed, Kinds::OneSided);
    const PrivateRows rows = walk.loaded();
    const auto most = static_cast<int64_t>(walk.aim + 1);
    Integers expected = countViolations(rows, walk.chain, Layout::Scattered).values;
    for (int64_t& count : expected) count = std::min(count, most);
    REQUIRE(countViolations(rows, walk.chain, Layout::Chain, {.most = static_cast<double>(most)})
                .values == expected);
  }
}

// In a total, a row that is counted to be safe could hide one that is missed.
TEST_CASE("a lone close row is never missed, nor counted when it holds by a millionth") {
  for (uint64_t seed = 0; seed < 40 * kWalks; ++seed) {
    CAPTURE(seed);
    Walk walk(seed, {});
    const Vector& x = walk.chain.back();
    const auto cols = static_cast<int>(x.size());
    const Side side = seed % 2 == 0 ? Side::Packing : Side::Covering;
    walk.sides = {randomRows(walk.random, side, 1, cols, uniform(walk.random))};
    const bool ordinary = seed % 4 < 2;
    if (!ordinary) makeHostile(walk.random, walk.sides[0], 0);
    makeClose(walk.random, walk.sides[0], 0, x, walk.tolerance);
    const int64_t count = countViolations(walk.loaded(), {x}).values[0];
    REQUIRE(count >= violatedBy(walk, x, 1e-12L));
    if (ordinary && (x > 1e-20 && x < 1e20).all()) REQUIRE(count <= violatedBy(walk, x, -1e-6L));
  }
}

}  // namespace plp::test
