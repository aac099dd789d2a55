#include "solvers/load_share/gradient.h"

#include <algorithm>

#include "solvers/load_share/schedule.h"

namespace plp::load_share {
namespace {

// Weights end at 1/20 among those who are served, who are most people and so most of the time
// spent.
constexpr double kServedReach = 4.5;
// Part of the way to a bound counts at first, so that a need of two is seen to be half met.
constexpr Taper kHardness{0.3, 0.9};

double tallyOf(const Task& task) {
  return task.options.maxViolatedPerGroup ? task.options.tuning.groupTally
                                          : task.options.tuning.tally;
}

Response responseOf(const Task& task, const Stage& stage, double depth) {
  const double fade = task.options.tuning.fade;
  depth *= stage.sharpness;
  const double odds = depth > -kServedReach ? std::exp(depth > 0 ? -depth * fade : depth) : 0;
  const double least = depth > 0 ? stage.tail / stage.sharpness : 0;
  // The tally's step is far steeper than the band, so that it is close to the true count.
  return {kBandWidth * std::max(odds / ((1 + odds) * (1 + odds)), least),
          tallyOf(task) * std::clamp(0.5 + depth, 0.0, 1.0)};
}

std::vector<Gradient> gradientsOf(const Task& task, const Stage& stage, const NoisyShares& release,
                                  const Vector& amplification) {
  const auto& [groups, sigma] = release;
  const Vector scale = 1 / (amplification * stage.sample.share());
  const double perTally = 1 / (tallyOf(task) * stage.sample.share());
  const Vector noise = std::sqrt(task.shape.kind == Kind::Mixed ? 2 : 1) * sigma * scale;
  const double all = std::sqrt(groups.size());
  std::vector<Gradient> gradients{{0 * scale, 0 * scale, all * noise, 0, all * sigma * perTally}};
  for (const ShareSums& sums : groups) {
    const Gradient group{sums.packing * scale, sums.covering * scale, noise, sums.tally * perTally,
                         sigma * perTally};
    gradients[0].packing += group.packing;
    gradients[0].covering += group.covering;
    gradients[0].count += group.count;
    if (task.options.maxViolatedPerGroup) gradients.push_back(group);
  }
  return gradients;
}

}  // namespace

std::vector<Gradient> measureShares(const Task& task, const Stage& stage, const Vector& x,
                                    const Vector& unit, const Vector& emphasis) {
  const Vector amplification = stage.amplification * emphasis;
  const auto respond = [&](double depth) { return responseOf(task, stage, depth); };
  const ShareQuery query{x, unit * amplification, respond, stage.sample,
                         task.options.maxViolatedPerGroup.has_value()};
  return gradientsOf(task, stage, task.data.sumShares(kRoundsStep, query), amplification);
}

std::vector<Gradient> measureGains(const Task& task, const Stage& stage, const Vector& x,
                                   const Choices& choices, std::minstd_rand& random) {
  const Vector chances = choices.chances(x);
  Points draws(GainQuery::kDraws);
  for (Vector& draw : draws)
    draw = (uniforms(random, task.shape.cols) < chances).select(choices.on, choices.off);
  GainQuery query{choices.off, choices.on, draws, x, kHardness.at(stage.progress), tallyOf(task)};
  query.sample = stage.sample;
  query.byGroup = task.options.maxViolatedPerGroup.has_value();
  return gradientsOf(task, stage, task.data.sumGains(kRoundsStep, query), Vector::Ones(x.size()));
}

}  // namespace plp::load_share
