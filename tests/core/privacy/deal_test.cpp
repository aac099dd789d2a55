// The guarantee is free of the rows' order only if piles are dealt uniformly and independently.
#include <cmath>

#include "kernels/intake.h"
#include "support/catch.h"

namespace plp::test {
namespace {

constexpr int kRows = 100000;

struct Deal {
  size_t piles;
  std::vector<size_t> pileOfRow;
};

// Row i holds the one number first + step * i, by which it is found again.
Deal deal(uint64_t seed, int first = 1, int step = 1, int rowsPerId = 0) {
  const std::vector<double> bounds(kRows, 1);
  std::vector<double> values(kRows);
  for (int row = 0; row < kRows; ++row) values[static_cast<size_t>(row)] = first + step * row;
  std::vector<uint32_t> people;
  for (int row = 0; rowsPerId > 0 && row < kRows; ++row) people.push_back(row / rowsPerId);
  const Shape shape{.packingRows = kRows,
                    .cols = 1,
                    .packingIds = rowsPerId > 0,
                    .statedPeople = rowsPerId > 0 ? kRows / rowsPerId : 0};
  Intake intake(shape, Dealer(unsafeSeededSource(seed), storedPiles(shape.people(), 1)));
  intake.add(Side::Packing, RowChunk<double>{.bounds = bounds, .values = values, .people = people});
  Context context;
  const PrivateRows rows = intake.finish(0, Neighbours::Replace, context);
  Deal dealt{rows.stored.piles, std::vector<size_t>(kRows)};
  for (const RowBlock& block : rows.sides[0].blocks) {
    for (size_t k = 0; k < block.rows(); ++k) {
      const int row = (static_cast<int>(block.denseEntry(k)) - first) / step;
      dealt.pileOfRow.at(static_cast<size_t>(row)) = block.pile;
    }
  }
  return dealt;
}

// Pearson's statistic, as a normal score, for the piles of row i in `a` and row i + lag in `b`.
double dependence(const Deal& a, const Deal& b, size_t lag) {
  std::vector<double> pairs(a.piles * b.piles);
  for (size_t row = 0; row < kRows; ++row) {
    ++pairs.at(a.pileOfRow[row] * b.piles + b.pileOfRow[(row + lag) % kRows]);
  }
  const auto cells = static_cast<double>(pairs.size());
  double pearson = 0;
  for (const double count : pairs) pearson += std::pow(count - kRows / cells, 2) / (kRows / cells);
  return (pearson - cells) / std::sqrt(2 * cells);
}

}  // namespace

TEST_CASE("a row's pile says nothing of another's, or of its own in another deal") {
  const Deal dealt = deal(1);
  REQUIRE(dealt.piles > 1);
  for (const size_t lag : {size_t{1}, dealt.piles, kBlockRows, size_t{4096}}) {
    CHECK(std::abs(dependence(dealt, dealt, lag)) < 5);
  }
  CHECK(std::abs(dependence(dealt, deal(2), 0)) < 5);
}

TEST_CASE("the deal ignores the rows' values") {
  CHECK((deal(1).pileOfRow == deal(1, 3 * kRows, -3).pileOfRow));
}

TEST_CASE("people are dealt as rows are, and keep their rows together") {
  CHECK(std::abs(dependence(deal(1, 1, 1, 1), deal(1, 1, 1, 1), 1)) < 5);
  const Deal pairs = deal(1, 1, 1, 2);
  REQUIRE(pairs.piles > 1);
  size_t split = 0;
  for (size_t row = 0; row < kRows; row += 2)
    split += pairs.pileOfRow[row] != pairs.pileOfRow[row + 1] ? 1 : 0;
  CHECK(split == 0);
}

}  // namespace plp::test
