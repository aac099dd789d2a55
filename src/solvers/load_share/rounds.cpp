#include "solvers/load_share/rounds.h"

#include <algorithm>

#include "solvers/load_share/iterate.h"
#include "solvers/load_share/schedule.h"

namespace plp::load_share {
namespace {

// A round reads enough people for the smallest count to stand this many sigmas clear.
constexpr Taper kClearance{12, 90};
// The load table resolves no sharper band, and a blunter one would hold everyone.
constexpr double kLeastSharpness = 1;
constexpr double kMostSharpness = 250;
constexpr double kMostNarrowing = 16;
// Past this many times the usual signal, it is the rows' own roughness that limits a round.
constexpr double kClearSignal = 8;

double roundNoise(const Task& task) { return std::sqrt(2.0) * task.noise(kRoundsStep); }

Sample sampleOf(const Task& task, const Aims& aims, double progress, int64_t round) {
  double count = workingCount(task, aims.everyone, progress);
  if (task.shape.goal == Goal::None) count = usualCount(task.shape, task.options);
  if (aims.groups.size() > 0) count = std::clamp(aims.groups.minCoeff(), 1.0, count);
  return sampleFor(task, count, roundNoise(task), kClearance.at(progress), round);
}

// Where loads differ little, the usual band holds more people than the signal needs.
double crowdingOf(const Tuning& tuning, const Allowance& everyone, double noise,
                  double workingCount) {
  const double enough =
      tuning.crowdByCount * std::max(workingCount, everyone.count) + tuning.crowdByNoise * noise;
  return std::pow(std::clamp(everyone.mass / enough, 0.5, 4.0), tuning.narrowingRate);
}

}  // namespace

double workingCount(const Task& task, double aim, double progress) {
  const Tuning& tuning = task.options.tuning;
  const double noise = roundNoise(task) * std::sqrt(task.shape.cols);
  if (!spendsAllowance(task.shape, task.options)) {
    // The count is whatever it comes to; this is the least that is worth reading.
    aim = Taper{task.people() / 25, task.people() / 500}.at(progress) + noise / 2;
  }
  const double count = tuning.countShare * aim + 1 + tuning.extraCount.at(progress) * noise;
  return std::min(count, std::max(0.4 * task.people(), aim));
}

Descent descend(const Task& task, const Aims& aims, const Start& start) {
  const Tuning& tuning = task.options.tuning;
  const int64_t rounds = task.schedule.rounds;
  const double fullSignal = signalOf(task.shape, task.options, task.schedule.receipt.rho);
  Iterate iterate(task, aims, start);
  Descent sum{0 * start.x, 0 * start.x, 0 * start.x};
  Vector atLower = 0 * start.x;
  double averaged = 0;
  double narrowing = 1;
  double sharpness = 0;
  for (int64_t round = 0; round < rounds; ++round) {
    const double progress = std::pow(progressOf(task, round), tuning.progressPower);
    const Sample sample = sampleOf(task, aims, progress, round);
    const double signal = std::min(fullSignal * sample.share(), kClearSignal);
    const auto at = [&](const SignalTaper& value) { return value.at(progress, signal); };
    const Stage stage{std::clamp(narrowing * at(tuning.sharpness), kLeastSharpness, kMostSharpness),
                      workingCount(task, aims.everyone, progress), tuning.countRate,
                      at(tuning.stepSize)};

    const std::vector<Gradient> gradients =
        measure(task, {iterate.x(),
                       iterate.unit(),
                       std::max(1.0, at(tuning.amplification)) * iterate.emphasis(),
                       {stage.sharpness, at(tuning.fade), at(tuning.tail)},
                       sample});
    iterate.step(gradients, stage);
    sharpness = stage.sharpness;
    narrowing *= crowdingOf(
        tuning, iterate.everyone(),
        roundNoise(task) * std::sqrt(task.shape.cols * gradients.size()) / sample.share(),
        stage.workingCount);
    narrowing = std::clamp(narrowing, 1.0, std::pow(kMostNarrowing, progress));

    if (progressOf(task, round) > 1 - tuning.averaged) {
      sum.x += iterate.x();
      sum.unit += iterate.unit();
      sum.slope += iterate.everyone().slope;
      sum.steepness += iterate.steepness(stage.sharpness);
      atLower += (iterate.x() <= start.variables.lower).cast<double>();
      ++averaged;
    }
    task.context.progress(round + 1, rounds, iterate.x());
  }
  // A variable that noise only now and then lifts from its bound belongs there.
  Vector x =
      start.model.nearest((2 * atLower > averaged).select(start.variables.lower, sum.x / averaged),
                          sum.unit / averaged, task.context);
  // The average leaves out fewer than the points that it averages, and unevenly by group. One
  // scale cannot mend that.
  for (int k = 0; aims.groups.size() > 0 && k < kCorrections; ++k) {
    const auto [counts, noise] =
        task.data.sumWords(kCorrectionStep, {{x}, {Vector::Ones(1), Vector::Zero(1)}, true});
    x = iterate.corrected(x, counts, noise, sharpness);
  }
  return {x, sum.unit / averaged, sum.slope / averaged, sum.steepness / averaged};
}

}  // namespace plp::load_share
