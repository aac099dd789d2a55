#include "solvers/load_share/rounds.h"

#include <algorithm>

#include "solvers/load_share/iterate.h"
#include "solvers/load_share/schedule.h"

namespace plp::load_share {
namespace {

// The load table resolves no sharper band.
constexpr double kMostSharpness = 250;
constexpr double kNarrowingRate = 0.2;
constexpr double kMostUndershoot = 0.1;
// Past this many times the usual signal, it is the rows' own roughness that limits a round.
constexpr double kClearSignal = 8;

double roundNoise(const Task& task) { return std::sqrt(2.0) * task.noise(kRoundsStep); }

}  // namespace

double workingCount(const Task& task, double aim, double progress) {
  const Tuning& tuning = task.options.tuning;
  const double noise = roundNoise(task) * std::sqrt(task.shape.cols);
  if (!spendsAllowance(task.shape, task.options)) {
    // The count is whatever it comes to; this is the least that is worth reading.
    aim = Taper{task.people() / 25, task.people() / 500}.at(progress) + noise / 2;
  } else if (!task.shape.hasRules) {
    // A larger scale can use up spare room, but no scale wins back people whom x has given up.
    aim -= progress * std::min(kSignificant * roundNoise(task), kMostUndershoot * aim);
  }
  const double count = aim + 1 + tuning.extraCount * (1 - progress) * (1 - progress) * noise;
  return std::min(count, std::max(kMostMissing * task.people(), aim));
}

Descent descend(const Task& task, const Aims& aims, const Start& start) {
  const Tuning& tuning = task.options.tuning;
  const int64_t rounds = task.schedule.rounds;
  Iterate iterate(task, aims, start);
  Descent sum{0 * start.x, 0 * start.x, 0 * start.x};
  Vector atLower = 0 * start.x;
  double averaged = 0;
  double narrowing = 1;
  double sharpness = 0;
  for (int64_t round = 0; round < rounds; ++round) {
    const double progress = task.schedule.progress(round);
    const Sample sample = task.schedule.samples[static_cast<size_t>(round)];
    // A sample has sampling error beside its noise, for which the extra power stands.
    const double signal =
        std::min(task.schedule.signal * std::pow(sample.share(), 1.25), kClearSignal);
    const double usual =
        tuning.sharpness.at(progress) * std::pow(signal, tuning.sharpnessPower * progress);
    narrowing =
        std::clamp(narrowing, 1.0, std::pow(std::max(kMostSharpness / usual, 1.0), progress));
    sharpness = std::max(narrowing * usual, 1.0);
    const Band band{sharpness, tuning.fade, tuning.tail.at(progress) / std::sqrt(signal)};
    const double amplification = std::max(1.0, tuning.amplification / std::sqrt(signal));
    const double count = workingCount(task, aims.everyone, progress);

    const std::vector<Gradient> gradients = measure(
        task, iterate.x(), iterate.unit(), amplification * iterate.emphasis(), band, sample);
    // Long steps would swing to and fro across a narrowed band.
    iterate.step(gradients,
                 {sharpness, count, tuning.stepSize.at(progress) / std::sqrt(narrowing)});

    // Where loads differ little, the usual band holds more people than the signal needs.
    const double noise =
        roundNoise(task) * std::sqrt(task.shape.cols * gradients.size()) / sample.share();
    const double enough =
        tuning.crowding * std::max(count, iterate.everyone().count) + kSignificant * noise;
    narrowing *= std::pow(iterate.everyone().mass / enough, kNarrowingRate);

    if (progress > 1 - tuning.averaged) {
      sum.x += iterate.x();
      sum.unit += iterate.unit();
      sum.slope += iterate.everyone().slope;
      sum.steepness += sharpness * iterate.everyone().mass / kBandWidth;
      atLower += (iterate.x() <= start.variables.lower).cast<double>();
      ++averaged;
    }
    task.context.progress(round + 1, rounds, iterate.x());
  }
  // A variable that noise only now and then lifts from its bound belongs there.
  Vector x = (2 * atLower > averaged).select(start.variables.lower, sum.x / averaged);
  x = start.model.nearest(x, sum.unit / averaged, task.context);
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
