#include <algorithm>
#include <cmath>

#include "privacy/mechanisms.h"
#include "privacy/zcdp.h"
#include "support/catch.h"
#include "support/instances.h"

namespace plp::test {
namespace {

// Adds nothing, and remembers what it was asked for.
struct SpyNoise final : Noise {
  int64_t addGaussian(int64_t value, int64_t askedSigma) override {
    ++draws;
    sigma = static_cast<long double>(askedSigma);
    return value;
  }
  size_t choose(std::span<const int64_t> /*scores*/, Ratio askedRate) override {
    ++draws;
    rate = static_cast<long double>(askedRate.numerator) /
           static_cast<long double>(askedRate.denominator);
    return 0;
  }

  int draws = 0;
  long double sigma = 0;
  long double rate = 0;
};

// The conversion in its forward direction and in wider numbers, by a ternary search on ln(a - 1).
long double epsilonOf(long double rho, long double delta) {
  const auto atOrder = [&](long double logExcess) {
    const long double excess = std::exp(logExcess);
    return (1 + excess) * rho - std::log1p(1 / excess) -
           (std::log(delta) + std::log1p(excess)) / excess;
  };
  long double low = -700;
  long double high = std::min(700.0L, -std::log(delta));
  for (int step = 0; step < 200; ++step) {
    const long double third = (high - low) / 3;
    if (atOrder(low + third) < atOrder(high - third)) {
      high -= third;
    } else {
      low += third;
    }
  }
  return atOrder(low);
}

// The exact delta of normal noise that costs rho. No sound conversion can claim less.
double deltaOfNormalNoise(double rho, double epsilon) {
  const double shift = std::sqrt(2 * rho);
  const auto tail = [](double z) { return std::erfc(z / std::sqrt(2.0)) / 2; };
  return tail(epsilon / shift - shift / 2) - std::exp(epsilon) * tail(epsilon / shift + shift / 2);
}

Receipt receiptOf(std::vector<Step> steps, int64_t rowsPerPerson = 1) {
  return {1, 1e-6, 0.02, rowsPerPerson, std::move(steps)};
}

template <typename Action>
bool isRefused(Action action) {
  return !refusal(ErrorCode::Internal, action).empty();
}

}  // namespace

TEST_CASE("the largest rho matches the reference figures") {
  CHECK(largestRho(1, 1e-6) == Approx(0.02435597).epsilon(1e-7));
  CHECK(largestRho(1, 1e-5) == Approx(0.030556595).epsilon(1e-7));
  CHECK(largestRho(0.1, 1e-6) == Approx(0.00032104769).epsilon(1e-7));
  CHECK(largestRho(8, 1e-9) == Approx(0.73283329).epsilon(1e-7));
}

TEST_CASE("the largest rho is sound and tight at extreme epsilon and delta") {
  for (const double epsilon : {1e-100, 1e-12, 1e-3, 1.0, 50.0, 1e6, 1e100, 1e308}) {
    for (const double delta : {5e-324, 1e-300, 1e-30, 1e-6, 0.5, 1 - 1e-9}) {
      CAPTURE(epsilon, delta);
      const double rho = largestRho(epsilon, delta);
      REQUIRE(std::isfinite(rho));
      CHECK(epsilonOf(rho, delta) <= epsilon);
      CHECK(epsilonOf(rho * (1 + 1e-6L), delta) > epsilon);
    }
  }
  CHECK(largestRho(5e-324, 5e-324) == 0);
}

TEST_CASE("normal noise at the largest rho has no more than the stated delta") {
  for (const double epsilon : {0.01, 0.3, 1.0, 8.0, 40.0}) {
    for (const double delta : {1e-30, 1e-9, 1e-3, 0.3}) {
      CHECK(deltaOfNormalNoise(largestRho(epsilon, delta), epsilon) <= delta);
    }
  }
}

TEST_CASE("each mechanism's noise costs a person no more than its step, and hardly less") {
  Random random(1);
  for (int trial = 0; trial < 300; ++trial) {
    const auto uses = static_cast<int64_t>(1 + random() % 500);
    const auto group = static_cast<int64_t>(1 + random() % 5);
    const double rho = 0.01 * std::exp2(uniform(random, -20, 0));
    const double sensitivity = std::exp2(uniform(random, 10, 22));
    CAPTURE(uses, group, rho, sensitivity);
    SpyNoise noise;
    Accountant accountant(receiptOf({{"sums", Mechanism::Gaussian, uses, rho},
                                     {"choice", Mechanism::Exponential, uses, rho}},
                                    group),
                          noise);
    const NoisySums sums = GaussianMechanism(accountant, "sums").release({{24}, sensitivity, 8});
    ExponentialMechanism(accountant, "choice").select({{0, 1}, sensitivity});
    CHECK(sums.values[0] == 3);
    CHECK(8 * sums.sigma == noise.sigma);

    const long double move = static_cast<long double>(sensitivity) * group;
    // One score may rise while another falls.
    const long double range = 2 * move * noise.rate;
    for (const long double cost : {std::pow(move / noise.sigma, 2) / 2, range * range / 8}) {
      CHECK(cost * uses <= rho);
      CHECK(cost * uses >= 0.999 * rho);
    }
  }
}

TEST_CASE("a selection's Renyi divergence is within its cost at every order") {
  constexpr double kRho = 0.02;
  SpyNoise noise;
  Accountant accountant(receiptOf({{"choice", Mechanism::Exponential, 1, kRho}}), noise);
  ExponentialMechanism(accountant, "choice").select({{0, 0}, 1});
  long double worst = 0;
  for (int lead = -40; lead <= 40; ++lead) {
    const auto chanceAt = [&](int gap) { return 1 / (1 + std::exp(-noise.rate * gap)); };
    const long double p = chanceAt(lead);
    const long double q = chanceAt(lead + 2);
    for (const long double order : {1.01L, 2.0L, 8.0L, 100.0L}) {
      const long double moment =
          q * std::pow(p / q, order) + (1 - q) * std::pow((1 - p) / (1 - q), order);
      worst = std::max(worst, std::log(moment) / (order - 1) / order);
    }
  }
  CHECK(worst <= kRho);
  CHECK(worst >= 0.98 * kRho);
}

TEST_CASE("the accountant refuses a receipt that does not add up") {
  SpyNoise noise;
  const auto refuses = [&](const Receipt& receipt) {
    return isRefused([&] { const Accountant accountant(receipt, noise); });
  };
  const Step half{"a", Mechanism::Gaussian, 1, 0.01};
  CHECK_FALSE(refuses(receiptOf({half, {"b", Mechanism::Gaussian, 1, 0.01}})));
  for (const double rho : {0.01 * (1 + 1e-9), 0.0, -0.01, std::nan("")}) {
    CHECK(refuses(receiptOf({half, {"b", Mechanism::Gaussian, 1, rho}})));
  }
  CHECK(refuses(receiptOf({{"a", Mechanism::Gaussian, 0, 0.01}})));
  CHECK(refuses({1, 1e-6, 0.024356, 1, {half}}));
}

TEST_CASE("a release is charged to the piles that it reads, and to no others") {
  SpyNoise noise;
  Accountant accountant(receiptOf({{"sums", Mechanism::Gaussian, 2, 0.01}}), noise);
  const auto refuses = [&](Piles read) {
    return isRefused([&] { GaussianMechanism(accountant, "sums").release({{0}, 1, 1, read}); });
  };
  for (const Piles read : {0b011U, 0b110U, 0b101U, 1U << 31U, 1U << 31U})
    CHECK_FALSE(refuses(read));
  for (const Piles read : {0b001U, 0b010U, 0b100U, 1U << 31U, kAllPiles}) CHECK(refuses(read));
  CHECK(noise.draws == 5);
}

TEST_CASE("no noise is drawn for a release that the receipt does not cover") {
  SpyNoise noise;
  Accountant accountant(receiptOf({{"sums", Mechanism::Gaussian, 2, 0.01},
                                   {"choice", Mechanism::Exponential, 1, 0.01}}),
                        noise);
  const auto refusesSums = [&](const char* step, double sensitivity = 1) {
    return isRefused([&] { GaussianMechanism(accountant, step).release({{0}, sensitivity}); });
  };
  const auto refusesChoice = [&](const char* step, double sensitivity = 1) {
    return isRefused([&] { ExponentialMechanism(accountant, step).select({{0}, sensitivity}); });
  };
  CHECK(refusesSums("unlisted"));
  CHECK(refusesSums("choice"));
  CHECK(refusesChoice("sums"));
  for (const double sensitivity : {0.0, -1.0, 1e30, HUGE_VAL, std::nan("")}) {
    CHECK(refusesSums("sums", sensitivity));
    CHECK(refusesChoice("choice", sensitivity));
  }
  CHECK(noise.draws == 0);

  CHECK_FALSE(refusesSums("sums"));
  CHECK_FALSE(refusesSums("sums"));
  CHECK_FALSE(refusesChoice("choice"));
  CHECK(refusesSums("sums"));
  CHECK(refusesChoice("choice"));
  CHECK(noise.draws == 3);
}

}  // namespace plp::test
