#include "kernels/violation_counts.h"
#include "support/catch.h"
#include "support/instances.h"

namespace plp::test {

TEST_CASE("counts along a chain are Eigen's counts, cut off where asked") {
  Random random(1);
  Points chain;
  for (int link = 0; link < 37; ++link) chain.emplace_back(Vector::Constant(9, 0.07 * (link + 1)));
  for (const Side side : {Side::Packing, Side::Covering}) {
    const Rows rows = randomRows(random, side, 5000, 9, 0.3);
    for (const int64_t most : {0, 1, 300, 2500, 5000}) {
      const PrivateCounts counts =
          countViolations(load({rows}), chain, Layout::Chain, {.most = static_cast<double>(most)});
      for (size_t link = 0; link < chain.size(); ++link) {
        CHECK(counts.values[link] == std::min(most, rows.violated(chain[link])));
      }
    }
  }
}

TEST_CASE("a first pile that is unlike the others changes no count") {
  Points chain;
  for (int link = 0; link < 40; ++link) chain.emplace_back(Vector::Constant(1, 1 + link));
  Rows rows{Side::Packing, Matrix::Constant(8 * kBlockRows, 1, 0.03), Vector::Ones(8 * kBlockRows)};
  rows.entries.topRows(kBlockRows) = 0.3;
  PrivateRows loaded = load({rows});
  for (size_t pile = 0; pile < 8; ++pile) loaded.sides[0].blocks.at(pile).pile = pile;
  for (const int64_t most : {100, 200, 2000}) {
    const PrivateCounts counts = countViolations(
        loaded, chain, Layout::Chain, {.sample = {8, 0, 8}, .most = static_cast<double>(most)});
    for (size_t link = 0; link < chain.size(); ++link) {
      CHECK(counts.values[link] == std::min(most, rows.violated(chain[link])));
    }
  }
}

}  // namespace plp::test
