#include "solvers/load_share/rounds.h"

#include <algorithm>

#include "solvers/load_share/iterate.h"
#include "solvers/load_share/schedule.h"

namespace plp::load_share {
namespace {

// A round reads enough people for the smallest aim to stand this many sigmas clear.
constexpr Taper kClearance{12, 90};
// The load table resolves no sharper band, and a blunter one would hold everyone.
constexpr double kLeastSharpness = 1;
constexpr double kMostSharpness = 250;

double roundNoise(const Task& task) { return std::sqrt(2.0) * task.noise(kRoundsStep); }

// Everyone's allowance, and that of each group that is held to its cap.
std::vector<Allowance> allowancesOf(const Aims& aims) {
  std::vector<Allowance> allowances{{.gradient = 0, .aim = aims.everyone}};
  for (int group = 0; group < aims.groups.size(); ++group) {
    if (aims.holds(group)) allowances.push_back({.gradient = group + 1, .aim = aims.groups[group]});
  }
  return allowances;
}

// Where loads differ little, the usual band would hold more people than the signal needs.
double crowdingOf(const Task& task, const Gradient& everyone, const Iterate& iterate, double count) {
  const Tuning& tuning = task.options.tuning;
  const double enough = tuning.crowdByCount * std::max(count, everyone.count) +
                        tuning.crowdByNoise * std::sqrt(everyone.noise.square().sum());
  return std::pow(std::clamp(iterate.mass() / enough, 0.5, 4.0), tuning.narrowingRate);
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
  const double signal = signalOf(task.shape, task.options, task.schedule.receipt.rho);
  const double smallestAim = aims.groups.size() > 0 ? aims.groups.minCoeff() : HUGE_VAL;
  Iterate iterate(task, start, allowancesOf(aims));
  Descent sum{0 * start.x, 0 * start.x, 0 * start.x};
  double averaged = 0;
  double narrowing = 1;
  double boost = 1;
  for (int64_t round = 0; round < rounds; ++round) {
    const double progress = progressOf(task, round);
    const double count = std::min(workingCount(task, aims.everyone, progress),
                                  std::max(smallestAim, 1.0));
    const Sample sample = sampleFor(task, task.shape.goal == Goal::None ? task.people() / 20 : count,
                                    roundNoise(task), kClearance.at(progress), round);
    const double heard = std::min(signal * sample.share(), 8.0);
    const double sharpness = narrowing * tuning.sharpness.at(progress) *
                             std::pow(heard, tuning.sharpnessPower * (1 + progress) / 2);
    const Band band{std::clamp(sharpness, kLeastSharpness, kMostSharpness), tuning.fade.at(progress), boost * tuning.tail.at(progress)};
    const double amplification =
        std::max(1.0, tuning.amplification * std::pow(signal * sample.share(), -tuning.amplificationPower));

    const std::vector<Gradient> gradients = measure(
        task, {iterate.x(), iterate.unit(), amplification * iterate.emphasis(), band, sample});
    iterate.step(gradients, band.sharpness, progress);
    narrowing = std::clamp(narrowing * crowdingOf(task, gradients[0], iterate, count), 1.0, 10.0);

    boost = std::clamp(boost * std::pow(std::max(gradients[0].count, 1.0) / workingCount(task, aims.everyone, progress) / 1.15, tuning.tailBoost), 1.0, 8.0);
    if (progress > 1 - tuning.averaged) {
      sum.x += iterate.x();
      sum.unit += iterate.unit();
      sum.slope += iterate.slope();
      sum.steepness += iterate.steepness();
      ++averaged;
    }
    task.context.progress(round + 1, rounds, iterate.x());
  }
  return {sum.x / averaged, sum.unit / averaged, sum.slope / averaged, sum.steepness / averaged};
}

}  // namespace plp::load_share
