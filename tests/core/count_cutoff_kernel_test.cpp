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

}  // namespace plp::test
