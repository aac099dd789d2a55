#include "solvers/load_share/mixed.h"

#include "kernels/count_statistics.h"
#include "solvers/certificate.h"
#include "solvers/load_share/band.h"
#include "solvers/load_share/schedule.h"
#include "solvers/load_share/start.h"

namespace plp::load_share {
namespace {

constexpr double kMixFirstSharpness = 4;
constexpr double kMixLastSharpness = 20;
constexpr double kMixFirstFade = 0.1;
constexpr double kMixLastFade = 0.5;
constexpr double kMixStretch = 3;
constexpr double kMixDoubt = 2;
constexpr double kMixFirstRate = 3;
constexpr double kMixLastRate = 2;
constexpr double kMixMomentum = 0.5;
constexpr double kMixAveraged = 0.25;
constexpr double kMixClearance = 100;

// The final scale's candidates: 1/64 octave apart, half an octave each way.
constexpr int kFinalLinks = 65;

Answer finishMixed(const Task& task, const Vector& x) {
  const Chain chain = Ray(task.variables, x).chain(-0.5, 0.5, kFinalLinks);
  ExponentialMechanism mechanism(task.accountant, kFinalStep);
  // The rounds balanced the sides already, so a link an eighth of an octave off must be clearly
  // better to win.
  const Vector bonus = -Vector::LinSpaced(kFinalLinks, -16, 16).abs() * mechanism.temperature();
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
  for (int64_t round = 0; round < rounds; ++round) {
    const double progress = progressOf(task, round);
    const Band band{glide(kMixFirstSharpness, kMixLastSharpness, progress),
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
    x *= (glide(kMixFirstRate, kMixLastRate, progress) / band.sharpness * velocity).exp();
    x = task.variables.clamp(x.min(kLargestValue));

    if (progress > 1 - kMixAveraged) {
      sum += x.min(kLargestValue);
      ++averaged;
    }
    task.rows.context->progress(round + 1, rounds, x);
  }
  return finishMixed(task, sum / averaged);
}

}  // namespace plp::load_share
