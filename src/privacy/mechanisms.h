// The only ways from private rows to anything else. Each statistic arrives with its sensitivity,
// set by the code that computed it, and each release is charged before its noise is drawn.
#pragma once

#include <string_view>
#include <vector>

#include "privacy/accountant.h"
#include "privacy/noisy_sums.h"

namespace plp {

// Between neighbours, one person moves `values` by at most `sensitivity` in Euclidean length.
struct PrivateSums {
  std::vector<int64_t> values;
  double sensitivity = 0;
  double unit = 1;         // the integer that stands for one person
  Piles read = kAllPiles;  // people in other piles do not move them at all
};

// Between neighbours, one person moves each of `values` by at most `sensitivity`.
struct PrivateScores {
  std::vector<int64_t> values;
  double sensitivity = 0;
};

// Adds discrete Gaussian noise to each sum. That costs sensitivity^2 / 2 sigma^2.
class GaussianMechanism {
 public:
  // `step` must outlive the mechanism.
  GaussianMechanism(Accountant& accountant, std::string_view step)
      : accountant_(accountant), step_(step) {}

  NoisySums release(const PrivateSums& sums);

 private:
  Accountant& accountant_;
  std::string_view step_;
};

// Picks i with weight exp(epsilon' score_i / 2 sensitivity). That has range epsilon', and so costs
// epsilon'^2 / 8 (Cesar and Rogers 2021).
class ExponentialMechanism {
 public:
  // `step` must outlive the mechanism.
  ExponentialMechanism(Accountant& accountant, std::string_view step)
      : accountant_(accountant), step_(step) {}

  size_t select(const PrivateScores& scores);

  // The loss of score that makes a candidate e times less likely, at sensitivity 1.
  [[nodiscard]] double temperature() const;

 private:
  Accountant& accountant_;
  std::string_view step_;
};

}  // namespace plp
