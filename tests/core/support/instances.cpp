#include "support/instances.h"

#include <array>
#include <limits>

#include "kernels/intake.h"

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

Shape shapeOf(const std::vector<Rows>& sides) {
  Shape shape{.kind = sides.size() == 2                ? Kind::Mixed
                      : sides[0].side == Side::Packing ? Kind::Packing
                                                       : Kind::Covering,
              .cols = static_cast<int>(sides[0].entries.cols())};
  for (const Rows& rows : sides) {
    (rows.side == Side::Packing ? shape.packingRows : shape.coveringRows) = rows.bounds.size();
    (rows.side == Side::Packing ? shape.packingIds : shape.coveringIds) = !rows.people.empty();
    for (const int64_t person : rows.people)
      shape.statedPeople = std::max(shape.statedPeople, person + 1);
    if (!rows.groups.empty()) shape.groups = kGroups;
  }
  return shape;
}

RowChunk<double> chunkOf(const Rows& rows) {
  return {.bounds = {rows.bounds.data(), static_cast<size_t>(rows.bounds.size())},
          .values = {rows.entries.data(), static_cast<size_t>(rows.entries.size())},
          .people = rows.people,
          .groups = rows.groups};
}

PrivateRows load(const std::vector<Rows>& sides, double tolerance, Neighbours neighbours,
                 Storage storage) {
  static Context context;
  Shape shape = shapeOf(sides);
  shape.total = true;
  Intake intake(shape, Dealer(unsafeSeededSource(1), storedPiles(shape.people(), shape.cols)),
                storage);
  for (const Rows& rows : sides) intake.add(rows.side, chunkOf(rows));
  return intake.finish(tolerance, neighbours, context);
}

PrivateRows load(const std::vector<Rows>& sides, Storage storage, double tolerance) {
  return load(sides, tolerance, Neighbours::Replace, storage);
}

Variables unbounded(int cols, const Vector& objective) {
  return {objective, Vector::Zero(cols), Vector::Constant(cols, HUGE_VAL), {}};
}

namespace {

Vector asVector(const std::vector<int64_t>& values) {
  Vector vector(values.size());
  std::copy(values.begin(), values.end(), vector.begin());
  return vector;
}

// In integers, since a score may not fit a double. Lists of two lengths are infinitely far apart.
Vector difference(std::vector<int64_t> before, const std::vector<int64_t>& after) {
  if (before.size() != after.size()) return Vector::Constant(1, HUGE_VAL);
  for (size_t k = 0; k < before.size(); ++k) before[k] -= after[k];
  return asVector(before);
}

}  // namespace

Vector inPeople(const PrivateSums& sums) { return asVector(sums.values) / sums.unit; }

double moveOf(const PrivateCounts& before, const PrivateCounts& after) {
  double move = difference(before.values, after.values).abs().maxCoeff();
  for (size_t group = 0; group < before.byGroup.size(); ++group) {
    move =
        std::max(move, difference(before.byGroup[group], after.byGroup.at(group)).abs().maxCoeff());
  }
  return move;
}

double moveOf(const PrivateScores& before, const PrivateScores& after) {
  if (before.sensitivity != after.sensitivity) return HUGE_VAL;
  return difference(before.values, after.values).abs().maxCoeff() / before.sensitivity;
}

double moveOf(const PrivateSums& before, const PrivateSums& after) {
  if (before.sensitivity != after.sensitivity) return HUGE_VAL;
  const double move = std::sqrt(difference(before.values, after.values).square().sum());
  return move == 0 ? 0 : move / before.sensitivity;
}

}  // namespace plp::test
