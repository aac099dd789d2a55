#include "solvers/load_share/rounds.h"

#include <algorithm>

#include "solvers/load_share/schedule.h"

namespace plp::load_share {
namespace {

// The load table resolves no sharper band.
constexpr double kMostSharpness = 250;
constexpr double kNarrowingRate = 0.2;
// Past this many times the usual signal, it is the rows' own roughness that limits a round.
constexpr double kClearSignal = 8;

// Also holds `narrowing`, the factor on the usual sharpness, within its limits.
Stage stageOf(const Task& task, const Start& start, int64_t round, double& narrowing) {
  const Tuning& tuning = task.options.tuning;
  const double progress = task.schedule.progress(round);
  const Sample sample = task.schedule.samples[static_cast<size_t>(round)];
  const double count = workingCount(task, start.aims.everyone, progress);
  Stage stage{progress, sample, count, tuning.setStepSize, tuning.setRenewal};
  if (start.choices) return stage;

  // A sample has sampling error beside its noise, for which the extra power stands.
  const double signal =
      std::min(task.schedule.signal * std::pow(sample.share(), 1.25), kClearSignal);
  const double usual =
      tuning.sharpness.at(progress) * std::pow(signal, tuning.sharpnessPower * progress);
  narrowing = std::clamp(narrowing, 1.0, std::pow(std::max(kMostSharpness / usual, 1.0), progress));
  // Long steps would swing to and fro across a narrowed band.
  stage.stepSize = tuning.stepSize.at(progress) / std::sqrt(narrowing);
  stage.renewal = tuning.renewal;
  stage.amplification = std::max(1.0, tuning.amplification / std::sqrt(signal));
  stage.sharpness = std::max(narrowing * usual, 1.0);
  stage.tail = tuning.tail.at(progress) / std::sqrt(signal);
  return stage;
}

}  // namespace

Iterate descend(const Task& task, const Start& start) {
  const Tuning& tuning = task.options.tuning;
  Iterate iterate(task, start);
  std::minstd_rand random;  // NOLINT(cert-msc32-c,cert-msc51-cpp)
  const double lastPart = tuning.averaged * std::pow(std::min(task.schedule.signal, kClearSignal),
                                                     tuning.averagedPower);
  Vector sum = 0 * start.x;
  Vector atLower = sum;
  double averaged = 0;
  double narrowing = 1;
  for (int64_t round = 0; round < task.schedule.rounds; ++round) {
    const Stage stage = stageOf(task, start, round, narrowing);
    const std::vector<Gradient> gradients =
        start.choices ? measureGains(task, stage, iterate.x(), *start.choices, random)
                      : measureShares(task, stage, iterate.x(), iterate.unit(), iterate.emphasis());
    iterate.step(gradients, stage);

    // Where loads differ little, the usual band holds more people than the signal needs.
    const double noise = std::sqrt(2.0 * task.shape.cols * static_cast<double>(gradients.size())) *
                         task.noise(kRoundsStep) / stage.sample.share();
    const double enough = tuning.crowding * std::max(stage.workingCount, iterate.everyone().count) +
                          kSignificant * noise;
    narrowing *= std::pow(iterate.everyone().mass / enough, kNarrowingRate);

    if (stage.progress > 1 - lastPart) {
      sum += iterate.x();
      atLower += (iterate.x() <= start.variables.lower).cast<double>();
      ++averaged;
    }
    task.context.progress(round + 1, task.schedule.rounds, iterate.x());
  }
  // What the rounds know of choices holds at the last x.
  if (start.choices) return iterate;
  // A variable that noise only now and then lifts from its bound belongs there.
  iterate.moveTo((2 * atLower > averaged).select(start.variables.lower, sum / averaged));
  return iterate;
}

}  // namespace plp::load_share
