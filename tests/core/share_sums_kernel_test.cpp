#include "kernels/share_sums.h"
#include "support/catch.h"
#include "support/instances.h"

namespace plp::test {
namespace {

Response bell(double depth) {
  const double step = std::tanh(2 * depth);
  return {1.5 * (1 - step * step), (1 + step) / 2};
}

// The pass as its header describes it, in plain Eigen doubles with no table and no rounding.
Vector referenceSums(const Rows& rows, const Vector& x, const Vector& spread, double edge) {
  Vector sums = Vector::Zero(x.size() + 1);
  const Vector products = rows.products(x);
  for (Eigen::Index i = 0; i < products.size(); ++i) {
    const auto [weight, tally] =
        bell((rows.side == Side::Packing ? 1 : -1) * std::log(products[i] / rows.bounds[i] / edge));
    sums[x.size()] += tally;
    if (weight < 1.0 / 256) continue;
    const Vector say = weight * rows.entries.row(i).transpose() * spread / products[i];
    sums.head(x.size()) += say * std::min(1.0, std::sqrt((1 - tally * tally) / say.square().sum()));
  }
  return sums;
}

}  // namespace

TEST_CASE("share sums match the Eigen reference") {
  const Storage storage = GENERATE(Storage::Floats, Storage::Halves);
  Random random(1);
  for (const int cols : {1, 3, 4, 7, 32, 61}) {
    for (const double density : {0.1, 0.3, 1.0}) {
      const Side side = cols % 2 == 0 ? Side::Packing : Side::Covering;
      const Rows rows = randomRows(random, side, 1301, cols, density);
      const auto entry = [&] { return uniform(random, 0, 4 / std::max(1.0, cols * density)); };
      const Vector x = drawn(cols, entry);
      const Vector spread = drawn(cols, entry);
      const Vector expected = referenceSums(rows, x, spread, side == Side::Packing ? 1.1 : 0.9);
      const Vector actual = inPeople(sumShares(load({rows}, storage, 0.1), {x, spread, bell}));
      CAPTURE(cols, density);
      CHECK(expected.head(cols).sum() > 10);
      CHECK(((actual - expected).abs() <= 0.004 * expected.abs() + 0.2).all());
    }
  }
}

TEST_CASE("samples of share sums add up to the whole") {
  Random random(2);
  const PrivateRows rows = load({randomRows(random, Side::Packing, 9000, 9, 0.3)});
  const Vector x = Vector::Ones(9);
  Vector total = Vector::Zero(10);
  for (size_t offset = 0; offset < 4; ++offset) {
    total += inPeople(sumShares(rows, {x, x, bell, {4, offset}}));
  }
  CHECK(inPeople(sumShares(rows, {x, x, bell, {4, 1}}))[9] == Approx(total[9] / 4).epsilon(0.1));
  CHECK(sumShares(rows, {x, x, bell, {4, 3, 2}}).read == 0x99999999U);
  CHECK((total == inPeople(sumShares(rows, {x, x, bell}))).all());
}

TEST_CASE("no neighbour moves the share sums past their sensitivity") {
  const Storage storage = GENERATE(Storage::Floats, Storage::Halves);
  Random random(3);
  const std::vector<Response (*)(double)> responses = {
      bell,
      [](double) {
        return Response{1e300, 0};
      },
      [](double depth) {
        return Response{50, depth};
      },
      [](double depth) {
        return Response{std::sqrt(depth), std::sqrt(-depth)};
      }};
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
    const ShareQuery query{drawn(cols, entry), drawn(cols, entry),
                           responses[random() % responses.size()]};

    const PrivateSums before = sumShares(load(sides, storage), query);
    makeHostile(random, changed, row);
    worst = std::max(worst, moveOf(before, sumShares(load(sides, storage), query)));
  }
  CHECK(worst <= 1);
  CHECK(worst > 0.99);  // or the search is too weak to mean anything
}

TEST_CASE("a row at the cap stays within its say at the most columns allowed") {
  const Storage storage = GENERATE(Storage::Floats, Storage::Halves);
  Random random(4);
  const auto loud = [](double) { return Response{1e6, 0}; };
  for (int trial = 0; trial < 20; ++trial) {
    Rows rows = randomRows(random, Side::Packing, 1, kMaxCols, 1);
    // Equal entries make every rounding err the same way.
    rows.entries = uniform(random);
    const Vector x = Vector::Constant(kMaxCols, uniform(random));
    const double length = inPeople(sumShares(load({rows}, storage), {x, x, loud})).matrix().norm();
    CHECK(length <= 1);
    CHECK(length > 0.99);
  }
}

TEST_CASE("share sums do not overflow when every row is at the cap") {
  const Rows rows{Side::Packing, Matrix::Ones(5000, 1), Vector::Ones(5000)};
  const auto loud = [](double) { return Response{9, 0}; };
  const Vector x = Vector::Ones(1);
  CHECK(inPeople(sumShares(load({rows}), {x, x, loud}))[0] == Approx(5000).epsilon(0.002));
}

}  // namespace plp::test
