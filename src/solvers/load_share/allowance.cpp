#include "solvers/load_share/allowance.h"

#include <algorithm>

namespace plp::load_share {

void Allowance::update(const Gradient& measured, const Vector& x, const Vector& unit, double wanted,
                       const Tuning& tuning) {
  if (++readings == 1) slope = variance = Vector::Zero(x.size());
  // A count that is small against its noise takes more rounds to see.
  const double trust = std::min(tuning.renewal * wanted / measured.countNoise, 1.0);
  count += std::max(trust, 1 / readings) * (measured.count - count);

  const double renewal = std::max(tuning.renewal, 1 / readings);
  // A smaller mass could be all noise.
  const double faintest = std::max(std::sqrt(measured.noise.square().sum()), wanted / 16);
  mass += renewal *
          (std::max(((measured.packing + measured.covering) * x / unit).sum(), faintest) - mass);
  const Vector scale = renewal / (mass * unit);
  slope = (1 - renewal) * slope + scale * (measured.packing - measured.covering);
  variance = (1 - renewal) * (1 - renewal) * variance + (scale * measured.noise).square();
}

std::vector<Allowance> allowancesOf(const Task& task, const Aims& aims) {
  const bool limits = task.shape.goal != Goal::None && (!aims.capsSuffice || task.options.target);
  // With no objective, everyone's count is the objective.
  const double price = task.shape.goal == Goal::None || aims.groups.size() == 0 ? 1 : 0;
  std::vector<Allowance> allowances{{0, aims.everyone, limits, price}};
  for (int group = 0; group < aims.groups.size(); ++group) {
    if (!aims.holds(group)) continue;
    allowances.push_back({static_cast<size_t>(group) + 1, aims.groups[group], true,
                          (1 - price) * aims.sizes[group] / aims.sizes.sum()});
  }
  return allowances;
}

}  // namespace plp::load_share
