#include "kernels/truncated_softmax.h"

#include <algorithm>
#include <cmath>
#include <functional>

#include "support/catch.h"
#include "support/instances.h"

namespace plp::test {
namespace {

// Loads are whole multiples of this, so that the test and the kernel hold the same ones.
constexpr float kGrain = 1.0F / 1024;

// The kernel, with loads and weights as plain vectors. `sign` is -1 for the softmin.
class Softmax {
 public:
  Softmax(int rows, int s, float sign = 1)
      : rows_(rows), s_(s), sign_(sign), kernel_(groupsOf(rows), s, context_) {}

  void add(const Vector& loads) {
    for (int first = 0; first < rows_; first += kGroup) {
      BlockInts amounts{};
      for (int i = first; i < std::min(first + kGroup, rows_); ++i) {
        amounts[i - first] = static_cast<int32_t>(loads[i] / kGrain);
      }
      kernel_.add(first / kGroup, sign_ * kGrain, amounts);
    }
    kernel_.weigh();
  }

  [[nodiscard]] Vector gradient() const {
    Vector weights(rows_);
    for (int i = 0; i < rows_; ++i) weights[i] = kernel_.weights(i / kGroup)[i % kGroup];
    return weights / TruncatedSoftmax::kCap / s_;
  }

  [[nodiscard]] double value() const { return sign_ * kernel_.value(); }

  // The most by which the gradient's sum may miss 1.
  [[nodiscard]] double error() const {
    return static_cast<double>(kernel_.slack()) / 2 / TruncatedSoftmax::kCap / s_;
  }

 private:
  static constexpr int kGroup = kBlockRows;

  static std::vector<TruncatedSoftmax::Group> groupsOf(int rows) {
    std::vector<TruncatedSoftmax::Group> groups;
    for (; rows > 0; rows -= kGroup)
      groups.push_back({static_cast<size_t>(std::min(rows, kGroup))});
    return groups;
  }

  int rows_;
  int s_;
  float sign_;
  Context context_;
  TruncatedSoftmax kernel_;
};

// Up to `spread`. Half of the draws have only three different values.
Vector randomLoads(Random& random, int rows, double spread) {
  const bool tied = random() % 2 == 0;
  Vector loads(rows);
  for (double& load : loads) {
    const double share = tied ? static_cast<double>(random() % 3) / 2 : uniform(random);
    load = std::floor(share * spread / kGrain) * kGrain;
  }
  return loads;
}

// The paper's formula, by bisection in doubles.
Vector exactGradient(const Vector& loads, int s) {
  const auto at = [&](double t) -> Vector { return (loads - t).min(0).exp() / s; };
  double low = loads.minCoeff();
  double high = loads.maxCoeff() + 50;
  for (int halving = 0; halving < 60; ++halving) {
    const double middle = (low + high) / 2;
    (at(middle).sum() >= 1 ? low : high) = middle;
  }
  return at(low);
}

struct Draw {
  int rows;
  int s;
  Vector loads;
};

Draw draw(Random& random, double spread) {
  const int rows = 100 + static_cast<int>(random() % 400);
  const int s = 50 + static_cast<int>(random() % (rows - 49));
  return {rows, s, randomLoads(random, rows, spread)};
}

TEST_CASE("the truncated softmax is the paper's, also for ties and loads hundreds apart") {
  Random random(1);
  for (const double spread : {0.0, 0.5, 10.0, 900.0}) {
    for (int trial = 0; trial < 25; ++trial) {
      const auto [rows, s, loads] = draw(random, spread);
      Softmax softmax(rows, s);
      softmax.add(loads);
      const Vector exact = exactGradient(loads, s);
      const double exactValue = (exact * (loads - exact.max(1e-300).log())).sum();
      REQUIRE((softmax.gradient() - exact).abs().sum() < 1e-3);
      REQUIRE(softmax.value() == Approx(exactValue).margin(0.01).epsilon(1e-4));
    }
  }
}

TEST_CASE("the gradient stays in the truncated simplex, however the loads jump") {
  Random random(2);
  for (const int s : {1, 2, 37, 299, 300}) {
    Softmax softmax(300, s);
    for (int jump = 0; jump < 60; ++jump) {
      const double direction = random() % 2 == 0 ? 1 : -1;
      softmax.add(direction * randomLoads(random, 300, std::exp2(uniform(random, -8, 20))));
      const Vector gradient = softmax.gradient();
      REQUIRE(gradient.minCoeff() >= 0);
      REQUIRE(gradient.maxCoeff() <= 1.0 / s);
      REQUIRE(std::abs(gradient.sum() - 1) <= softmax.error() + 1e-12);
    }
  }
}

TEST_CASE("a step raises smax and smin by what the paper's inequalities allow") {
  Random random(3);
  for (int trial = 0; trial < 100; ++trial) {
    const auto [rows, s, loads] = draw(random, trial % 2 == 0 ? 3 : 200);
    const Vector step = randomLoads(random, rows, uniform(random, 0.2, 1));
    const double largest = step.maxCoeff();
    for (const float sign : {1.0F, -1.0F}) {
      Softmax softmax(rows, s, sign);
      softmax.add(loads);
      const double before = softmax.value();
      const double slope = (softmax.gradient() * step).sum();
      softmax.add(step);
      const double rise = softmax.value() - before;
      // The value is read from rounded weights.
      const double rounding = 0.02;
      if (sign > 0) {
        REQUIRE(rise <= std::expm1(largest) / largest * slope + rounding);
        REQUIRE(rise >= slope - rounding);
      } else {
        REQUIRE(rise >= (1 - largest) * slope - rounding);
        REQUIRE(rise <= slope + rounding);
      }
    }
  }
}

TEST_CASE("smax is within ln n above the mean of the top s loads, and smin mirrors it") {
  Random random(4);
  for (int trial = 0; trial < 100; ++trial) {
    const auto [rows, s, loads] = draw(random, std::exp2(uniform(random, -2, 9)));
    for (const float sign : {1.0F, -1.0F}) {
      Softmax softmax(rows, s, sign);
      softmax.add(loads);
      Vector sorted = loads * sign;
      std::sort(sorted.begin(), sorted.end(), std::greater<>());
      const double excess = sign * softmax.value() - sorted.head(s).mean();
      REQUIRE(excess >= 0);
      REQUIRE(excess <= std::log(rows) + 0.02);
    }
  }
}

TEST_CASE("steps too small for a float to add one by one still add up") {
  Context context;
  TruncatedSoftmax softmax({{2}}, 1, context);
  softmax.add(0, 4096, {1, 1});
  for (int step = 0; step < 10000; ++step) softmax.add(0, 1e-4F, {1, 0});
  softmax.weigh();
  REQUIRE(static_cast<double>(softmax.weights(0)[0]) / softmax.weights(0)[1] ==
          Approx(std::exp(1.0)).epsilon(0.01));
}

}  // namespace
}  // namespace plp::test
