#include "privacy/samplers.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <string>

#include "privacy/mechanisms.h"
#include "support/catch.h"
#include "support/instances.h"

namespace plp::test {
namespace {

// A weight, or a count, for each outcome.
using Law = std::vector<double>;

// In standard deviations. A right sampler passes this once in 300,000 checks.
constexpr double kMisfit = 4.5;

template <typename Draw>
Law tally(size_t outcomes, int draws, Draw draw) {
  Law counts(outcomes);
  for (int k = 0; k < draws; ++k) ++counts.at(static_cast<size_t>(draw()));
  return counts;
}

// The worse of two normal scores: Pearson's statistic, through Wilson and Hilferty's cube root, and
// that of the worst single outcome, so that a thin tail is not lost among the rest.
double misfit(const Law& counts, const Law& weights) {
  const double scale = std::accumulate(counts.begin(), counts.end(), 0.0) /
                       std::accumulate(weights.begin(), weights.end(), 0.0);
  double pearson = 0;
  double worst = 0;
  for (size_t k = 0; k < counts.size(); ++k) {
    const double expected = weights[k] * scale;
    pearson += std::pow(counts[k] - expected, 2) / expected;
    worst = std::max(worst, 2 * std::abs(std::sqrt(counts[k]) - std::sqrt(expected)));
  }
  const auto freedom = static_cast<double>(counts.size() - 1);
  const double variance = 2 / (9 * freedom);
  return std::max(worst, (std::cbrt(pearson / freedom) - 1 + variance) / std::sqrt(variance));
}

// Bins of `width` integers, `reach` of them on each side of 0. The end bins hold the whole tails.
struct Bins {
  int64_t width;
  int64_t reach;

  [[nodiscard]] size_t size() const { return static_cast<size_t>(2 * reach + 1); }
  [[nodiscard]] size_t of(int64_t value) const {
    return static_cast<size_t>(std::clamp(value + reach * width, int64_t{0}, 2 * reach * width) /
                               width);
  }

  // Sums over every integer, or by the midpoint rule where a bin holds too many.
  template <typename Weight>
  [[nodiscard]] Law law(Weight weight) const {
    const int64_t step = std::max<int64_t>(1, width / 1024);
    Law weights(size());
    for (int64_t k = -8 * reach * width + step / 2; k < 8 * reach * width; k += step) {
      weights[of(k)] += weight(static_cast<double>(k));
    }
    return weights;
  }
};

auto gaussian(double sigma) {
  return [=](double k) { return std::exp(-k * k / (2 * sigma * sigma)); };
}

Law softmax(const std::vector<int64_t>& scores, double rate) {
  Law weights;
  for (const int64_t score : scores) weights.push_back(std::exp(rate * static_cast<double>(score)));
  return weights;
}

// Candidates in a random order, each accepted with its weight against the best.
Law permuteAndFlip(const Law& weights) {
  const double best = *std::max_element(weights.begin(), weights.end());
  std::vector<size_t> order(weights.size());
  std::iota(order.begin(), order.end(), 0);
  Law law(weights.size());
  do {
    double reached = 1;
    for (const size_t k : order) {
      law[k] += reached * weights[k] / best;
      reached *= 1 - weights[k] / best;
    }
  } while (std::next_permutation(order.begin(), order.end()));
  return law;
}

// Gives these binary digits, then zeros.
RandomBits scripted(const std::string& digits) {
  return RandomBits([digits](std::span<uint8_t> bytes) {
    std::fill(bytes.begin(), bytes.end(), 0);
    for (size_t k = 0; k < digits.size(); ++k) {
      if (digits[k] == '1') bytes[k / 8] |= 1U << (k % 8);
    }
  });
}

}  // namespace

TEST_CASE("random bits hand out each bit of the source once") {
  std::vector<bool> given;
  RandomBits bits([&, source = unsafeSeededSource(1)](std::span<uint8_t> bytes) {
    source(bytes);
    for (size_t k = 0; k < 8 * bytes.size(); ++k) given.push_back((bytes[k / 8] >> k % 8) % 2 == 1);
  });
  std::vector<bool> taken;
  while (taken.size() < 100000 || taken.size() < given.size()) taken.push_back(bits.bit());
  CHECK((taken == given));
}

TEST_CASE("a uniform integer has no modulo bias") {
  RandomBits bits(unsafeSeededSource(2));
  CHECK(bits.below(1) == 0);
  for (const uint64_t bound : {2, 3, 5, 8, 33}) {
    CHECK(misfit(tally(bound, 40000, [&] { return bits.below(bound); }), Law(bound, 1)) < kMisfit);
  }
  // A 64-bit word modulo this bound would land in the first third half the time.
  constexpr uint64_t kThird = uint64_t{1} << 62;
  CHECK(misfit(tally(3, 10000, [&] { return bits.below(3 * kThird) / kThird; }), {1, 1, 1}) <
        kMisfit);
}

TEST_CASE("a rational coin is exact in every binary digit") {
  std::string third;
  for (int pair = 0; pair < 200; ++pair, third += "01") {
    RandomBits below = scripted(third + "00");
    RandomBits above = scripted(third + "1");
    REQUIRE(sampleBernoulli(below, {Wide{1} << 94U, Wide{3} << 94U}));
    REQUIRE_FALSE(sampleBernoulli(above, {Wide{1} << 94U, Wide{3} << 94U}));
  }
  RandomBits zeros = scripted("");
  RandomBits atTheEdge = scripted(std::string(95, '0') + "1");
  CHECK(sampleBernoulli(zeros, {1, Wide{1} << 96U}));
  CHECK_FALSE(sampleBernoulli(atTheEdge, {1, Wide{1} << 96U}));
  CHECK_FALSE(sampleBernoulli(zeros, {0, 7}));
  CHECK(sampleBernoulli(atTheEdge, {7, 7}));
}

TEST_CASE("the exponential coin follows its law") {
  RandomBits bits(unsafeSeededSource(3));
  const Wide widest = Wide{1} << 96U;
  for (const Ratio gamma :
       {Ratio{1, 1000}, {1, 3}, {1, 1}, {3, 2}, {2, 1}, {17, 2}, {widest - 1, widest}}) {
    const double chance =
        std::exp(-static_cast<double>(gamma.numerator) / static_cast<double>(gamma.denominator));
    const Law counts = tally(2, 200000, [&] { return sampleBernoulliExp(bits, gamma); });
    CHECK(misfit(counts, {1 - chance, chance}) < kMisfit);
  }
  CHECK(tally(2, 1000, [&] { return sampleBernoulliExp(bits, {0, 5}); })[0] == 0);
  CHECK(tally(2, 1000, [&] { return sampleBernoulliExp(bits, {widest, 1}); })[1] == 0);
}

TEST_CASE("the discrete Laplace follows its law, out to 8 scales") {
  RandomBits bits(unsafeSeededSource(4));
  for (const int64_t scale : {int64_t{1}, int64_t{3}, kMaxNoiseScale}) {
    const Bins bins = scale > 3 ? Bins{scale, 8} : Bins{1, 8 * scale};
    const auto laplace = [&](double k) {
      return std::exp(-std::abs(k) / static_cast<double>(scale));
    };
    const Law counts =
        tally(bins.size(), 200000, [&] { return bins.of(sampleDiscreteLaplace(bits, scale)); });
    CHECK(misfit(counts, bins.law(laplace)) < kMisfit);
  }
}

TEST_CASE("the Laplace tail is not cut off where a double underflows") {
  // At scale 1, each "01" wins one exp(-1) coin, a "1" loses one, and the last digit is the sign.
  std::string wins;
  for (int k = 0; k < 2000; ++k) wins += "01";
  RandomBits bits = scripted(wins + "11");
  CHECK(sampleDiscreteLaplace(bits, 1) == -2000);
}

TEST_CASE("the discrete Gaussian follows its law, out to 4 sigma") {
  RandomBits bits(unsafeSeededSource(5));
  for (const int64_t sigma : {int64_t{1}, int64_t{5}, int64_t{1000}, kMaxNoiseScale}) {
    CAPTURE(sigma);
    const Bins bins = sigma > 5 ? Bins{sigma / 2, 8} : Bins{1, 4 * sigma};
    const Law counts =
        tally(bins.size(), 400000, [&] { return bins.of(sampleDiscreteGaussian(bits, sigma)); });
    const auto scale = static_cast<double>(sigma);
    CHECK(misfit(counts, bins.law(gaussian(scale))) < kMisfit);
    CHECK(misfit(counts, bins.law(gaussian(1.02 * scale))) > kMisfit);
  }
}

TEST_CASE("the lowest bits of wide Gaussian noise are uniform") {
  RandomBits bits(unsafeSeededSource(6));
  const auto lowBits = [&] { return sampleDiscreteGaussian(bits, kMaxNoiseScale) & 63; };
  CHECK(misfit(tally(64, 20000, lowBits), Law(64, 1)) < kMisfit);
}

TEST_CASE("selection is the exponential mechanism, and not permute-and-flip") {
  RandomBits bits(unsafeSeededSource(7));
  for (const std::vector<int64_t>& scores :
       {std::vector<int64_t>{0, -3}, {5, 5, 4, 0, -7}, {-24, 0, -1, -12, -2, -18}}) {
    const Law counts = tally(scores.size(), 100000, [&] {
      return sampleSoftmax(bits, scores, {1, 3});
    });
    CHECK(misfit(counts, softmax(scores, 1.0 / 3)) < kMisfit);
    CHECK(misfit(counts, permuteAndFlip(softmax(scores, 1.0 / 3))) > kMisfit);
  }
}

TEST_CASE("selection is exact over the whole range of scores") {
  RandomBits bits(unsafeSeededSource(8));
  const std::vector<int64_t> scores = {INT64_MIN, 0, INT64_MAX};
  const Ratio rate{Wide{1} << 20U, Wide{1} << 83U};
  const Law counts = tally(3, 50000, [&] { return sampleSoftmax(bits, scores, rate); });
  CHECK(misfit(counts, softmax(scores, 0x1p-63)) < kMisfit);
}

TEST_CASE("the mechanisms' releases follow the laws that their costs pay for") {
  constexpr int kDraws = 50000;
  ExactNoise noise(unsafeSeededSource(9));
  // At rho = 1/8 a use, sigma and the temperature are twice the sensitivity.
  const std::vector<Step> steps = {{"sums", Mechanism::Gaussian, kDraws, kDraws / 8.0},
                                   {"choice", Mechanism::Exponential, kDraws, kDraws / 8.0}};
  Accountant accountant({kDraws, 1e-6, kDraws / 4.0, 1, steps}, noise);

  // With independent noise on each sum, their difference has sqrt 2 times the sigma.
  const Bins bins{1000, 8};
  const Law differences = tally(bins.size(), kDraws, [&] {
    const Vector sums = GaussianMechanism(accountant, "sums").release({{7, 907}, 1000, 4}).values;
    return bins.of(std::lround(4 * (sums[1] - sums[0])) - 900);
  });
  CHECK(misfit(differences, bins.law(gaussian(2000 * std::sqrt(2.0)))) < kMisfit);

  const PrivateScores scores{{0, -4, -10, -30}, 3};
  const Law choices =
      tally(4, kDraws, [&] { return ExponentialMechanism(accountant, "choice").select(scores); });
  CHECK(misfit(choices, softmax(scores.values, 1.0 / 6)) < kMisfit);
}

TEST_CASE("the samplers refuse what they cannot draw exactly") {
  RandomBits bits(unsafeSeededSource(10));
  for (const int64_t scale : {int64_t{0}, kMaxNoiseScale + 1}) {
    CHECK_FALSE(refusal(ErrorCode::Internal, [&] { sampleDiscreteLaplace(bits, scale); }).empty());
    CHECK_FALSE(refusal(ErrorCode::Internal, [&] { sampleDiscreteGaussian(bits, scale); }).empty());
  }
  CHECK_FALSE(refusal(ErrorCode::Internal, [&] { sampleSoftmax(bits, {}, {1, 1}); }).empty());
}

}  // namespace plp::test
