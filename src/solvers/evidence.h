// What noisy counts say about one rung of a ladder. The certificate's truth rests on this file.
#pragma once

#include "solvers/method.h"

namespace plp {

// A weighted sum of readings, each of which counts everyone who misses out at the rung, and perhaps
// more. Weights are in units of 1 / noise, and each is fixed before its noise is drawn. If their
// squares add up to 1, the sum's noise is standard normal, however the readings were chosen.
struct Evidence {
  Vector missing;  // by group, or for everyone
  Vector people;   // likewise; 0 without groups
  double weight = 0;
  double variance = 0;  // of the noise of each entry of `missing`

  // Gives the reading an even share of the variance that is left, if `left` readings remain with
  // it. So the last of all completes the evidence, whichever of the others it took.
  void add(const Evidence& reading, int64_t left);

  // The sigmas by which all who miss out seem fewer than `count`, and a group's below its `share`.
  [[nodiscard]] double roomBelow(double count) const;
  [[nodiscard]] double roomBelow(Eigen::Index group, double share) const;

  // For complete evidence, each is too low with the chance that a standard normal exceeds z.
  [[nodiscard]] double countAtMost(double z) const;
  [[nodiscard]] double shareAtMost(Eigen::Index group, double z) const;
};

// One use of a step, which counts the people who miss out at or before each of one or two rungs,
// in rising order. Two cost 15% more noise than one, and cannot be counted by group.
std::vector<Evidence> readRungs(const Task& task, const char* step, const Points& ladder,
                                const std::vector<size_t>& rungs, bool byGroup);

}  // namespace plp
