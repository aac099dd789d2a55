#include "solvers/load_share/descent.h"

#include <algorithm>

#include "solvers/load_share/band.h"
#include "solvers/load_share/schedule.h"
#include "solvers/load_share/walker.h"

namespace plp::load_share {
namespace {

// The values below come from a search over real and generated instances; they glide from
// their first to their last value over the rounds.

// The band starts wide and nearly convex, and ends close to the true count.
constexpr double kFirstSharpness = 7;
constexpr double kLastSharpness = 65;
constexpr double kFirstFade = 0.2;
constexpr double kLastFade = 0.7;
constexpr double kTally = 0.33;
// A clearer signal affords a sharper band.
constexpr double kSharpPower = 0.05;

// Where loads differ little, the usual band would hold most rows. It then narrows, as far as the
// load table resolves, until it holds this many times the count and these many sigmas a variable.
constexpr double kCrowdedCount = 3.5;
constexpr double kCrowdedNoise = 3;
constexpr double kFocusRate = 0.2;
constexpr double kMostFocus = 4;

// The working count: a share of the aim, plus a multiple of the length of a round's noise.
constexpr double kCountShare = 0.95;
constexpr double kFirstNoiseCount = 1.4;
constexpr double kLastNoiseCount = 0.01;

// Shares are stretched so that rows use their whole say. Shortening them again tilts the gradient,
// so the stretch falls, down to none, as the signal grows.
constexpr double kStretch = 5.8;
constexpr double kStretchPower = 0.52;
// Variables with a small spend speak louder, by about its inverse square root.
constexpr double kEmphasis = 0.45;
constexpr double kEmphasisFloor = 0.035;

constexpr double kFirstRate = 3.4;
constexpr double kLastRate = 0.58;
constexpr double kScaleRate = 1;
// The rate when the count is clearly off by a factor of 4 or more.
constexpr double kLeap = 4;
// The first part of the rounds, in which a column in the wrong unit is dealt with.
constexpr double kEarly = 0.2;
// The last part of the rounds, which the answer averages.
constexpr double kAveraged = 0.25;

// A round reads enough rows for the working count to stand this many sigmas clear.
constexpr double kFirstClearance = 12;
constexpr double kLastClearance = 90;

double roundNoise(const Task& task) { return std::sqrt(2.0) * noiseOf(task, kRoundsStep); }

// Working rows for each variable, against the noise.
double signalOf(const Task& task, double count) {
  return count / (roundNoise(task) * task.shape.cols);
}

Band bandAt(const Task& task, double progress, double focus) {
  const double signal = std::clamp(signalOf(task, workingCount(task, 1)), 0.1, 100.0);
  return {focus * glide(kFirstSharpness, kLastSharpness * std::pow(signal, kSharpPower), progress),
          glide(kFirstFade, kLastFade, progress), kTally};
}

// The round's one look at the rows.
Reading read(const Task& task, const Walker& walker, const Band& band, int64_t round) {
  const int cols = task.shape.cols;
  const double progress = progressOf(task, round);
  const double count = workingCount(task, progress);
  const auto [sample, share] = subsetFor(task, count, roundNoise(task),
                                         glide(kFirstClearance, kLastClearance, progress), round);
  const double signal = std::max(signalOf(task, count * share), 1.0);
  const double stretch = std::max(kStretch * std::pow(signal, -kStretchPower), 1.0);
  const Vector size = (walker.spend().min(1) * cols + kEmphasisFloor) / (1 + kEmphasisFloor);
  const Vector voice = stretch * size.pow(-kEmphasis);

  const LoadTable table = band.table(task.rows.sides[0].side);
  const auto [sums, sigma] =
      GaussianMechanism(task.accountant, kRoundsStep)
          .release(sumShares(task.rows, {walker.x(), walker.x() * voice, {&table}, sample}));

  const double rowsPerTally = std::sqrt(2.0) / band.tally / share;
  const double violated = (static_cast<double>(task.shape.rows()) + sums[cols] * rowsPerTally) / 2;
  const double enough =
      std::max(kCrowdedCount * std::max(count, violated) * share, kCrowdedNoise * sigma * cols);
  return {.pull = sums.head(cols) / voice / share,
          .noise = sigma / voice / share,
          .violated = violated,
          .violatedNoise = sigma * rowsPerTally / 2,
          .crowding = std::clamp(sums.head(cols).sum() / enough, 0.5, 4.0),
          .faintest = count / 4 / stretch};
}

// The step in log-scale, towards more violations, that brings their count nearer to `wanted`.
double stepToCount(const Reading& reading, double wanted, const Band& band) {
  const double violated = reading.violated;
  const double gap = std::clamp((wanted - violated) / std::max(wanted, violated), -1.0, 1.0);
  const bool farOff =
      std::abs(gap) > 0.75 && std::abs(wanted - violated) > 3 * reading.violatedNoise;
  return gap * (farOff ? kLeap : kScaleRate) / band.sharpness;
}

// With a target, x heads for it, but stays where the band has rows to read.
double scaleStep(const Task& task, const Vector& x, const Reading& reading, const Band& band,
                 double progress) {
  const double toCount = stepToCount(reading, workingCount(task, progress), band);
  const double objective = task.variables.value(x);
  if (!task.options.target || objective == 0) return toCount;
  const double gap = std::log(*task.options.target) - std::log(objective);
  const double toTarget = task.shape.kind == Kind::Packing ? gap : -gap;
  const double toMost = stepToCount(reading, 0.8 * static_cast<double>(task.shape.rows()), band);
  return std::min(std::max(toCount, toTarget), toMost);
}

}  // namespace

double workingCount(const Task& task, double progress) {
  const auto rows = static_cast<double>(task.shape.rows());
  const double noise = roundNoise(task) * std::sqrt(task.shape.cols);
  if (task.options.target) {
    // The count is whatever the target gives; this is the least that is worth reading.
    const double least =
        glide(std::max(noise, rows / 25), std::max(noise / 2, rows / 500), progress);
    return std::min(least, 0.4 * rows);
  }
  const double aim = kCountShare * aimOf(task) + 1;
  const double count =
      glide(aim + kFirstNoiseCount * noise, aim + kLastNoiseCount * noise, progress);
  return std::min(count, std::max(0.4 * rows, aim));
}

Descent descend(const Task& task, const Start& start) {
  const int64_t rounds = task.schedule.rounds;
  Walker walker(start);
  Descent sum{Vector::Zero(task.shape.cols), 0};
  double averaged = 0;
  double focus = 1;
  for (int64_t round = 0; round < rounds; ++round) {
    const double progress = progressOf(task, round);
    const Band band = bandAt(task, progress, focus);
    const Reading reading = read(task, walker, band, round);
    walker.turn(reading, glide(kFirstRate, kLastRate, progress), progress < kEarly);
    walker.rescale(scaleStep(task, walker.x(), reading, band, progress));

    if (progress > kEarly)
      focus = std::clamp(focus * std::pow(reading.crowding, kFocusRate), 1.0, kMostFocus);

    if (progress > 1 - kAveraged) {
      sum.x += walker.x();
      sum.slope += walker.mass() * band.sharpness / 4;
      ++averaged;
    }
    task.rows.context->progress(round + 1, rounds, task.variables.clamp(walker.x()));
  }
  return {walker.withoutDust(sum.x / averaged), sum.slope / averaged};
}

}  // namespace plp::load_share
