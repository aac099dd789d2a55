#pragma once

#include "solvers/load_share/gradient.h"

namespace plp::load_share {

// A limit on the people who miss out, of one group or of all, and what the rounds know of it.
struct Allowance {
  size_t gradient;  // its place in a round's gradients
  double aim;
  bool limits;   // false if it only stands for all people, and no step need keep it
  double price;  // its Lagrange multiplier: the share of the objective for a unit of depth

  // Running estimates.
  Vector slope;     // for a change of 1 in each variable
  Vector variance;  // of that
  double count = 0;
  double mass = 0;  // the weight of its people in the band

  // Gives a round's gradient, times `scale`, the weight `renewal` in the slope.
  void remember(const Gradient& measured, const Vector& scale, double renewal) {
    slope += renewal * (scale * (measured.packing - measured.covering) - slope);
    variance =
        (1 - renewal) * (1 - renewal) * variance + (renewal * scale * measured.noise).square();
  }
};

// Everyone's, and then that of each group that is held to its cap.
inline std::vector<Allowance> allowancesOf(const Task& task, const Aims& aims) {
  const Vector zeros = Vector::Zero(task.shape.cols);
  const bool limits = task.shape.goal != Goal::None && (!aims.capsSuffice || task.options.target);
  // With no objective, everyone's count is the objective.
  const double price = task.shape.goal == Goal::None || aims.groups.size() == 0 ? 1 : 0;
  std::vector<Allowance> allowances{{0, aims.everyone, limits, price, zeros, zeros}};
  for (int group = 0; group < aims.groups.size(); ++group) {
    if (!aims.holds(group)) continue;
    allowances.push_back({static_cast<size_t>(group) + 1, aims.groups[group], true,
                          (1 - price) * aims.sizes[group] / aims.sizes.sum(), zeros, zeros});
  }
  return allowances;
}

}  // namespace plp::load_share
