#include "solvers/certificate.h"

#include <algorithm>
#include <cmath>

#include "kernels/count_statistics.h"
#include "problem/error.h"

namespace plp {
namespace {

// Of beta, the share for the tests along a ladder. The rest backs a bound on every link at once,
// which is the tighter statement when far fewer rows are violated than allowed.
constexpr double kShareForTests = 0.95;

// A discrete Gaussian is within one unit of a normal one of the same sigma, in a coupling
// (Canonne, Kamath and Steinke 2020, Proposition 25). This is far more than a few units, in rows.
constexpr double kDiscreteness = 1.0 / 32;

// The noise of the sum of the first `summed` of `bins` noisy bins whose total is known, per sigma.
double prefixNoise(int summed, int bins) {
  return std::sqrt(static_cast<double>(summed * (bins - summed)) / bins);
}

// Counts are whole, so one that is at most `bound` is at most its floor.
int64_t asRows(double bound, const Shape& shape) {
  return static_cast<int64_t>(
      std::clamp(std::floor(bound + kDiscreteness), 0.0, static_cast<double>(shape.rows())));
}

}  // namespace

double normalQuantile(double tail) {
  double low = 0;
  double high = 40;
  for (int halving = 0; halving < 40; ++halving) {
    const double middle = (low + high) / 2;
    (std::erfc(middle / std::sqrt(2.0)) / 2 > tail ? low : high) = middle;
  }
  return high;
}

Answer certify(const Task& task, const Vector& x) {
  const NoisySums count = GaussianMechanism(task.accountant, kCertificateStep)
                              .release(singleCount(countViolations(task.rows, {x})));
  return {x, asRows(count.values[0] + normalQuantile(task.options.beta) * count.sigma, task.shape)};
}

// The links are tested from the safest on, up to the first failure. A link that violates too many
// rows is only passed if the first such link passes, so all the tests share one chance of error.
Answer certifyBest(const Task& task, const Chain& ladder) {
  require(task.rows.sides.size() == 1, "a ladder on one side only");
  const Side side = task.rows.sides[0].side;
  const NoisySums histogram =
      GaussianMechanism(task.accountant, kCertificateStep)
          .release(flipHistogram(countViolations(task.rows, ladder), side, task.shape.rows()));
  const auto links = static_cast<int>(ladder.size());
  const Vector bins =
      histogram.values -
      (histogram.values.sum() - static_cast<double>(task.shape.rows())) / (links + 1);
  const auto boundAt = [&](int rung, double tail) {
    const double noise = histogram.sigma * prefixNoise(rung + 1, links + 1);
    return asRows(bins.head(rung + 1).sum() + normalQuantile(tail) * noise, task.shape);
  };

  const double testTail = kShareForTests * task.options.beta;
  const int64_t allowed = allowedViolations(task.shape, task.options);
  int passed = 0;
  while (passed < links && boundAt(passed, testTail) <= allowed) ++passed;
  const int rung = std::max(0, passed - 1);
  const int64_t bound =
      passed == 0 ? boundAt(0, testTail)
                  : std::min(allowed, boundAt(rung, (task.options.beta - testTail) / links));
  return {ladder[static_cast<size_t>(side == Side::Packing ? rung : links - 1 - rung)], bound};
}

double certificateNoise(const Receipt& receipt, int links) {
  return noiseScale(receipt.rhoPerUse(kCertificateStep)) * std::sqrt(2.0) *
         prefixNoise((links + 1) / 2, links + 1);
}

double certificateMargin(const Receipt& receipt, double beta, int links) {
  return normalQuantile(links == 1 ? beta : kShareForTests * beta) *
         certificateNoise(receipt, links);
}

}  // namespace plp
