// Searches neighbouring inputs for a breach of each sensitivity, on the integers as computed.
#include <algorithm>
#include <cmath>
#include <numeric>

#include "kernels/magnitude_counts.h"
#include "kernels/weighted_rows.h"
#include "support/catch.h"
#include "support/instances.h"

namespace plp::test {
namespace {

Normalisation unchanged(int cols) { return {Vector::Zero(cols), Vector::Ones(cols)}; }

std::vector<size_t> allColumns(Eigen::Index cols) {
  std::vector<size_t> columns(static_cast<size_t>(cols));
  std::iota(columns.begin(), columns.end(), 0);
  return columns;
}

WeightedRows weigh(const Rows& rows, const Normalisation& normalisation,
                   const Weighting& weighting) {
  const PrivateRows loaded = load({rows});
  return {loaded.sides[0], normalisation, weighting, *loaded.context};
}

double largestMove(const std::vector<int64_t>& before, const std::vector<int64_t>& after) {
  int64_t move = 0;
  for (size_t k = 0; k < before.size(); ++k) move = std::max(move, std::abs(before[k] - after[k]));
  return static_cast<double>(move);
}

// Two inputs that differ in one row, and public parameters for them.
struct Neighbours {
  Rows before;
  Rows after;
  Normalisation normalisation;
  Weighting weighting;
};

Neighbours hostileNeighbours(Random& random, Side side, int cols) {
  const int count = 2 + static_cast<int>(random() % 280);
  Rows rows = randomRows(random, side, count, cols, uniform(random));
  const uint64_t form = random() % 3;
  for (int i = 1; i < count; ++i) {
    if (form == 0 && random() % 4 == 0) makeHostile(random, rows, i);
    if (form == 1) {
      rows.entries.row(i) = rows.entries.row(i % 2);
      rows.bounds[i] = 1;
    }
  }
  const auto row = static_cast<Eigen::Index>(random() % count);
  makeHostile(random, rows, row);
  Neighbours pair{rows, rows, unchanged(cols), {}};
  makeHostile(random, pair.after, row);
  if (random() % 3 == 0) {
    pair.normalisation.base[0] = hostileNumber(random);
    pair.normalisation.unit[cols - 1] = std::min(hostileNumber(random), 0x1p240);
  }
  pair.weighting = {std::exp2(uniform(random, 0, 6)), 1 + static_cast<int64_t>(random() % count),
                    random() % 4 == 0 ? Excess::ZeroTheRow : Excess::Clamp,
                    random() % 4 == 0 ? 1.0 : 0.0};
  return pair;
}

TEST_CASE("one row moves no score of any oracle by more than its sensitivity, and can come close") {
  Random random(1);
  double worstPure = 0;
  double worstRatio = 0;
  for (int trial = 0; trial < 500; ++trial) {
    const Side side = trial % 2 == 0 ? Side::Packing : Side::Covering;
    const int cols = 1 + static_cast<int>(random() % 13);
    const std::vector<size_t> columns = allColumns(cols);
    const Neighbours pair = hostileNeighbours(random, side, cols);
    std::array rows = {weigh(pair.before, pair.normalisation, pair.weighting),
                       weigh(pair.after, pair.normalisation, pair.weighting)};
    const Side otherSide = side == Side::Packing ? Side::Covering : Side::Packing;
    WeightedRows other =
        weigh(randomRows(random, otherSide, 90, cols, 0.5), unchanged(cols), {1, 80});
    const Shift shift{std::exp2(uniform(random, -5, 2)), random() % 2 == 0};

    for (int round = 0; round < 8; ++round) {
      std::array<PrivateScores, 2> pure;
      std::array<PrivateScores, 2> ratio;
      const size_t column = random() % cols;
      const double step = std::exp2(uniform(random, -6, 10));
      const ColumnSums fixed = other.columnSums();
      for (size_t k = 0; k < 2; ++k) {
        const ColumnSums sums = rows[k].columnSums();
        scoreColumns(sums, side, columns, pure[k]);
        scoreRatios(side == Side::Packing ? sums : fixed, side == Side::Packing ? fixed : sums,
                    shift, columns, ratio[k]);
        rows[k].advance(column, step);
      }
      REQUIRE(pure[0].sensitivity == pure[1].sensitivity);
      REQUIRE(ratio[0].sensitivity == ratio[1].sensitivity);
      worstPure =
          std::max(worstPure, largestMove(pure[0].values, pure[1].values) / pure[0].sensitivity);
      worstRatio = std::max(worstRatio,
                            largestMove(ratio[0].values, ratio[1].values) / ratio[0].sensitivity);
    }
  }
  CHECK(worstPure <= 1);
  CHECK(worstPure > 0.98);
  CHECK(worstRatio <= 1);
  CHECK(worstRatio > 0.98);
}

TEST_CASE("the sensitivity is width / s, a third of the paper's, and 2% for rounding") {
  Random random(2);
  WeightedRows rows = weigh(randomRows(random, Side::Packing, 5000, 2, 1), unchanged(2), {7, 500});
  const ColumnSums sums = rows.columnSums();
  CHECK(sums.sensitivity / sums.unit == Approx(7.0 / 500).epsilon(0.02));
}

TEST_CASE("column sums are the weighted means of the clamped entries, dense or sparse") {
  Random random(3);
  for (const double density : {0.1, 0.25, 1.0}) {
    const Rows rows = randomRows(random, Side::Covering, 333, 10, density);
    const Matrix clamped = (rows.entries.colwise() / rows.bounds).min(1.5);
    // With s = 1 no weight reaches the cap, so they are those of the plain softmin.
    WeightedRows weighted = weigh(rows, unchanged(10), {1.5, 1});
    weighted.advance(9, 2);
    weighted.advance(4, 1);
    const Vector weights = (-2 * clamped.col(9) - clamped.col(4)).exp();
    const ColumnSums sums = weighted.columnSums();
    for (int j = 0; j < 10; ++j) {
      CHECK(static_cast<double>(sums.values[j]) / sums.unit ==
            Approx((weights * clamped.col(j)).sum() / weights.sum()).epsilon(0.01));
    }
  }
}

TEST_CASE("a row that Algorithm 4 filters out is zeroed, and still counts as a row") {
  Rows rows{Side::Packing, Matrix::Constant(4, 2, 0.5), Vector::Ones(4)};
  rows.entries(0, 0) = 1;
  WeightedRows weighted = weigh(rows, unchanged(2), {1, 4, Excess::ZeroTheRow});
  const ColumnSums sums = weighted.columnSums();
  CHECK(static_cast<double>(sums.values[1]) / sums.unit == Approx(0.5 * 3 / 4).epsilon(0.01));
}

TEST_CASE("one row moves Algorithm 4's plain ratio by more than its printed sensitivity") {
  // With M_j = 1 and alpha = 1/2, a covering entry runs from the shift up to the clip.
  const int d = 8;
  const int s = 20000;
  const double shift = 0.5 / d;
  const double clip = 40 * d / 0.5;
  Rows covering{Side::Covering, Matrix::Zero(s, 1), Vector::Ones(s)};
  WeightedRows packing =
      weigh({Side::Packing, Matrix::Ones(s, 1), Vector::Ones(s)}, unchanged(1), {1, s});
  std::array<double, 2> plain{};
  std::array<PrivateScores, 2> ours;
  for (size_t k = 0; k < 2; ++k) {
    WeightedRows rows = weigh(covering, unchanged(1), {clip, s});
    const ColumnSums sums = rows.columnSums();
    plain[k] = 1 / (static_cast<double>(sums.values[0]) / sums.unit + shift);
    scoreRatios(packing.columnSums(), sums, {shift}, allColumns(1), ours[k]);
    covering.entries(0, 0) = clip;
  }
  CHECK(plain[0] - plain[1] > 120.0 * d * d / (s * 0.125));
  CHECK(largestMove(ours[0].values, ours[1].values) <= ours[0].sensitivity);
}

TEST_CASE("one row moves no count of magnitudes by more than 1") {
  Random random(4);
  double worst = 0;
  for (int trial = 0; trial < 200; ++trial) {
    const Neighbours pair =
        hostileNeighbours(random, trial % 2 == 0 ? Side::Packing : Side::Covering, 9);
    const auto magnitude = static_cast<Magnitude>(random() % 4);
    const auto countsOf = [&](const Rows& rows) {
      const PrivateRows loaded = load({rows});
      return countMagnitudes(loaded.sides, pair.normalisation, magnitude, {0x1p-20, 40, 2},
                             *loaded.context);
    };
    const std::vector<PrivateCounts> before = countsOf(pair.before);
    const std::vector<PrivateCounts> after = countsOf(pair.after);
    for (size_t set = 0; set < before.size(); ++set) {
      worst = std::max(worst, largestMove(before[set].values, after[set].values));
    }
  }
  CHECK(worst == 1);
}

}  // namespace
}  // namespace plp::test
