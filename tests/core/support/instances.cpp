#include "support/instances.h"

#include <array>
#include <limits>

#include "kernels/row_loader.h"

namespace plp::test {

int64_t Rows::violated(const Vector& x, double tolerance) const {
  const Vector sums = products(x);
  return side == Side::Packing ? (sums > bounds * (1 + tolerance)).count()
                               : (sums < bounds * (1 - tolerance)).count();
}

double uniform(Random& random, double low, double high) {
  return low + (high - low) * static_cast<double>(random() >> 11U) * 0x1p-53;
}

Rows randomRows(Random& random, Side side, int rows, int cols, double density) {
  Rows made{side, Matrix(rows, cols), Vector(rows)};
  for (int i = 0; i < rows; ++i) {
    made.bounds[i] = uniform(random, 0.5, 2);
    for (int j = 0; j < cols; ++j) {
      made.entries(i, j) = uniform(random) < density ? uniform(random) : 0;
    }
  }
  return made;
}

double hostileNumber(Random& random) {
  constexpr double kMax = std::numeric_limits<double>::max();
  static constexpr std::array kEdges = {0.0, 0.0, 5e-324, 1e-310, 1e-45, 0x1p-120, 1e-20, 0.5,
                                        1.0, 1.0, 2.0,    1e20,   3e38,  0x1p120,  1e300, kMax};
  const size_t pick = random() % (2 * kEdges.size());
  return pick < kEdges.size() ? kEdges[pick] : std::exp2(uniform(random, -6, 3));
}

void makeHostile(Random& random, Rows& rows, Eigen::Index row) {
  const double density = random() % 3 == 0 ? 1 : uniform(random, 0, 0.4);
  const bool tied = random() % 3 == 0;
  const double shared = hostileNumber(random);
  for (double& entry : rows.entries.row(row)) {
    entry = 0;
    if (uniform(random) < density) entry = tied ? shared : hostileNumber(random);
  }
  rows.bounds[row] = random() % 2 == 0 ? 1 : hostileNumber(random);
}

PrivateRows load(const std::vector<Rows>& sides, double tolerance) {
  static Context context;
  PrivateRows loaded{{}, tolerance, &context};
  for (const auto& [side, entries, bounds] : sides) {
    RowLoader loader(
        {Kind::Mixed, entries.rows(), entries.rows(), static_cast<int>(entries.cols())}, side,
        unsafeSeededSource(1));
    loader.add(RowChunk<double>{{bounds.data(), static_cast<size_t>(bounds.size())},
                                {entries.data(), static_cast<size_t>(entries.size())}});
    loaded.sides.push_back(loader.finish());
  }
  return loaded;
}

}  // namespace plp::test
