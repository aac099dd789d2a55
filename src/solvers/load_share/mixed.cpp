#include "solvers/load_share/mixed.h"

#include "kernels/count_statistics.h"
#include "solvers/certificate.h"
#include "solvers/load_share/band.h"
#include "solvers/load_share/schedule.h"
#include "solvers/load_share/start.h"

namespace plp::load_share {
namespace {

// Violated rows keep pulling for longer than in packing or covering: the aim is to meet them all.
constexpr double kMixFirstSharpness = 4;
constexpr double kMixLastSharpness = 20;
constexpr double kMixFirstFade = 0.1;
constexpr double kMixLastFade = 0.5;

// While the band holds this many sigmas of rows for each variable, it can afford to narrow further:
// by this much in all, and no finer than the load table's cells.
constexpr double kCrowded = 8;
constexpr double kMixMostFocus = 10;
constexpr double kFocusStart = 0.3;

// Shares are stretched so that rows use their whole say; steps are damped by this many sigmas.
constexpr double kMixStretch = 3;
constexpr double kMixDoubt = 2;
// Steps, over the sharpness. They shrink more slowly than a narrowing band, or x would lag.
constexpr double kMixFirstRate = 5;
constexpr double kMixLastRate = 4;
constexpr double kMixMomentum = 0.5;
// The last part of the rounds, which the answer averages.
constexpr double kMixAveraged = 0.2;
// A round reads enough rows for the allowance to stand this many sigmas clear.
constexpr double kMixClearance = 100;

// The final scale's candidates: 1/512 octave apart, a quarter octave each way.
constexpr int kFinalLinks = 257;

Answer finishMixed(const Task& task, const Vector& x) {
  const Chain chain = Ray(task.variables, x).chain(-0.25, 0.25, kFinalLinks);
  ExponentialMechanism mechanism(task.accountant, kFinalStep);
  // The rounds balanced the sides already, so a link far off must be clearly better to win.
  const Vector bonus = -Vector::LinSpaced(kFinalLinks, -12, 12).abs() * mechanism.temperature();
  const PrivateScores scores = fewestViolationsScores(countViolations(task.rows, chain));
  return certify(task, chain[mechanism.select(withBonus(scores, bonus))]);
}

}  // namespace

Answer solveMixed(const Task& task) {
  const int cols = task.shape.cols;
  const int64_t rounds = task.schedule.rounds;
  GaussianMechanism mechanism(task.accountant, kRoundsStep);
  Vector x = findWideScale(task, Ray(task.variables, balanceColumns(task).x), 0);
  Vector velocity = Vector::Zero(cols);
  Vector sum = Vector::Zero(cols);
  double averaged = 0;
  double focus = 1;
  for (int64_t round = 0; round < rounds; ++round) {
    const double progress = progressOf(task, round);
    const Band band{focus * glide(kMixFirstSharpness, kMixLastSharpness, progress),
                    glide(kMixFirstFade, kMixLastFade, progress), 0};
    const LoadTable packing = band.table(Side::Packing);
    const LoadTable covering = band.table(Side::Covering);
    const Subset subset =
        subsetFor(task, task.allowed(), noiseOf(task, kRoundsStep), kMixClearance, round);
    const auto [sums, sigma] = mechanism.release(
        sumShares(task.rows, {x, kMixStretch * x, {&packing, &covering}, subset.sample}));

    // Covering rows pull each variable up, and packing rows down.
    const Vector down = sums.head(cols);
    const Vector up = sums.segment(cols + 1, cols);
    const Vector push = (up - down) / (up.max(0) + down.max(0) + kMixDoubt * sigma);
    velocity = kMixMomentum * velocity + (1 - kMixMomentum) * push.min(1).max(-1);
    x *= (glide(kMixFirstRate, kMixLastRate, progress) * std::sqrt(focus) / band.sharpness *
          velocity)
             .exp();
    x = task.variables.clamp(x.min(kLargestValue));
    if (progress > kFocusStart && (up + down).sum() > kCrowded * sigma * cols) {
      focus = std::min(kMixMostFocus,
                       focus * std::pow(kMixMostFocus, 2.0 / static_cast<double>(rounds)));
    }

    if (progress > 1 - kMixAveraged) {
      sum += x.min(kLargestValue);
      ++averaged;
    }
    task.rows.context->progress(round + 1, rounds, x);
  }
  return finishMixed(task, sum / averaged);
}

}  // namespace plp::load_share
