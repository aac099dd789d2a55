#include "solvers/load_share/gradient.h"

#include <algorithm>

#include "solvers/load_share/schedule.h"

namespace plp::load_share {
namespace {

// Weights end at 1/20 among those who are served, who are most people and so most of the time
// spent.
constexpr double kServedReach = 4.5;

Response responseOf(const Band& band, double tally, double depth) {
  depth *= band.sharpness;
  const double odds = depth > -kServedReach ? std::exp(depth > 0 ? -depth * band.fade : depth) : 0;
  const double least = depth > 0 ? band.tail / band.sharpness : 0;
  // The tally's step is far steeper than the band, so that it is close to the true count.
  return {kBandWidth * std::max(odds / ((1 + odds) * (1 + odds)), least),
          tally * std::clamp(0.5 + depth, 0.0, 1.0)};
}

std::vector<Gradient> gradientsOf(const Task& task, const NoisyShares& release,
                                  const Vector& amplification, double tally, double share) {
  const auto& [groups, sigma] = release;
  const Vector scale = 1 / (amplification * share);
  const double sides = task.shape.kind == Kind::Mixed ? 2 : 1;
  const Vector noise = std::sqrt(sides) * sigma * scale;
  std::vector<Gradient> gradients{{0 * scale, 0 * scale, noise * std::sqrt(groups.size()), 0,
                                   sigma / tally / share * std::sqrt(groups.size())}};
  for (const ShareSums& sums : groups) {
    const Gradient group{sums.packing * scale, sums.covering * scale, noise,
                         sums.tally / tally / share, sigma / tally / share};
    gradients[0].packing += group.packing;
    gradients[0].covering += group.covering;
    gradients[0].count += group.count;
    if (task.options.maxViolatedPerGroup) gradients.push_back(group);
  }
  return gradients;
}

}  // namespace

std::vector<Gradient> measure(const Task& task, const Vector& x, const Vector& unit,
                              const Vector& amplification, const Band& band, Sample sample) {
  const Tuning& tuning = task.options.tuning;
  const double tally = task.options.maxViolatedPerGroup ? tuning.groupTally : tuning.tally;
  const ShareQuery query{x, unit * amplification,
                         [&](double depth) { return responseOf(band, tally, depth); }, sample,
                         task.options.maxViolatedPerGroup.has_value()};
  return gradientsOf(task, task.data.sumShares(kRoundsStep, query), amplification, tally,
                     sample.share());
}

std::vector<Gradient> measureGains(const Task& task, GainQuery query) {
  query.byGroup = task.options.maxViolatedPerGroup.has_value();
  return gradientsOf(task, task.data.sumGains(kRoundsStep, query), query.scale, query.tally,
                     query.sample.share());
}

}  // namespace plp::load_share
