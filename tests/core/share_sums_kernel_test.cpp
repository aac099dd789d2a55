#include "kernels/share_sums.h"
#include "support/catch.h"
#include "support/instances.h"

namespace plp::test {
namespace {

LoadTable::Response bell(double logLoad) {
  const double tally = std::tanh(2 * logLoad);
  return {1.5 * (1 - tally * tally), tally};
}

// The pass as its header describes it, in plain Eigen doubles with no table and no rounding.
Vector referenceSums(const Rows& rows, const Vector& x, const Vector& spread, double edge) {
  Vector sums = Vector::Zero(x.size() + 1);
  const Vector products = rows.products(x);
  for (Eigen::Index i = 0; i < products.size(); ++i) {
    const auto [weight, tally] = bell(std::log(products[i] / rows.bounds[i] / edge));
    sums[x.size()] += tally / std::sqrt(2.0);
    if (weight < 1.0 / 256) continue;
    const Vector say = weight * rows.entries.row(i).transpose() * spread / products[i];
    sums.head(x.size()) += say * std::min(1.0, std::sqrt((1 - tally * tally) / say.square().sum()));
  }
  return sums;
}

Vector inRows(const PrivateSums& sums) {
  return Eigen::Map<const Eigen::Array<int64_t, Eigen::Dynamic, 1>>(
             sums.values.data(), static_cast<Eigen::Index>(sums.values.size()))
             .cast<double>() /
         sums.unit;
}

template <typename Draw>
Vector drawn(int cols, Draw draw) {
  Vector values(cols);
  for (double& value : values) value = draw();
  return values;
}

}  // namespace

TEST_CASE("share sums match the Eigen reference") {
  Random random(1);
  const LoadTable table(bell);
  for (const int cols : {1, 3, 4, 7, 32, 61}) {
    for (const double density : {0.1, 0.3, 1.0}) {
      const Side side = cols % 2 == 0 ? Side::Packing : Side::Covering;
      const Rows rows = randomRows(random, side, 1301, cols, density);
      const auto entry = [&] { return uniform(random, 0, 4 / std::max(1.0, cols * density)); };
      const Vector x = drawn(cols, entry);
      const Vector spread = drawn(cols, entry);
      const Vector expected = referenceSums(rows, x, spread, side == Side::Packing ? 1.1 : 0.9);
      const Vector actual = inRows(sumShares(load({rows}, 0.1), {x, spread, {&table}}));
      CAPTURE(cols, density);
      CHECK(expected.head(cols).sum() > 10);
      CHECK(((actual - expected).abs() <= 0.004 * expected.abs() + 0.2).all());
    }
  }
}

TEST_CASE("samples of share sums add up to the whole") {
  Random random(2);
  const PrivateRows rows = load({randomRows(random, Side::Packing, 9000, 9, 0.3)});
  const LoadTable table(bell);
  const Vector x = Vector::Ones(9);
  Vector total = Vector::Zero(10);
  for (size_t offset = 0; offset < 3; ++offset) {
    total += inRows(sumShares(rows, {x, x, {&table}, {3, offset}}));
  }
  CHECK(rows.count({3, 1}) > 2000);
  CHECK((total == inRows(sumShares(rows, {x, x, {&table}}))).all());
}

TEST_CASE("no neighbour moves the share sums past their sensitivity") {
  Random random(3);
  const std::vector<LoadTable> tables = {
      LoadTable(bell), LoadTable([](double) {
        return LoadTable::Response{1e300, 0};
      }),
      LoadTable([](double logLoad) {
        return LoadTable::Response{50, logLoad};
      }),
      LoadTable([](double logLoad) {
        return LoadTable::Response{std::sqrt(logLoad), std::sqrt(-logLoad)};
      })};
  double worst = 0;
  for (int trial = 0; trial < 1500; ++trial) {
    const int cols = 1 + static_cast<int>(random() % 21);
    std::vector<Rows> sides = {randomRows(random, Side::Packing, 11, cols, uniform(random)),
                               randomRows(random, Side::Covering, 6, cols, uniform(random))};
    Rows& changed = sides[random() % 2];
    const auto row = static_cast<Eigen::Index>(random() % 6);
    for (int k = 0; k < 3; ++k) makeHostile(random, changed, (row + k) % 6);
    const bool wild = trial % 2 == 0;
    const auto entry = [&] { return wild ? hostileNumber(random) : uniform(random); };
    const LoadTable* table = &tables[random() % tables.size()];
    const ShareQuery query{drawn(cols, entry), drawn(cols, entry), {table, table}};

    const PrivateSums before = sumShares(load(sides), query);
    makeHostile(random, changed, row);
    const Vector change = inRows(sumShares(load(sides), query)) - inRows(before);
    worst = std::max(worst, change.matrix().norm() * before.unit / before.sensitivity);
  }
  CHECK(worst <= 1);
  CHECK(worst > 0.99);  // or the search is too weak to mean anything
}

TEST_CASE("a row at the cap stays within its say at the most columns allowed") {
  Random random(4);
  const LoadTable table([](double) { return LoadTable::Response{1e6, 0}; });
  for (int trial = 0; trial < 20; ++trial) {
    Rows rows = randomRows(random, Side::Packing, 1, kMaxCols, 1);
    // Equal entries make every rounding err the same way.
    rows.entries = uniform(random);
    const Vector x = Vector::Constant(kMaxCols, uniform(random));
    const double length = inRows(sumShares(load({rows}), {x, x, {&table}})).matrix().norm();
    CHECK(length <= 1);
    CHECK(length > 0.99);
  }
}

TEST_CASE("share sums do not overflow when every row is at the cap") {
  const Rows rows{Side::Packing, Matrix::Ones(5000, 1), Vector::Ones(5000)};
  const LoadTable table([](double) { return LoadTable::Response{9, 0}; });
  const Vector x = Vector::Ones(1);
  CHECK(inRows(sumShares(load({rows}), {x, x, {&table}}))[0] == Approx(5000).epsilon(0.002));
}

}  // namespace plp::test
