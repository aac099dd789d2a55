#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "privacy/noise.h"

namespace plp {

enum class Mechanism { Gaussian, Exponential };

// One line of the receipt. `rho` is per person, for all `count` uses together.
struct Step {
  std::string name;
  Mechanism mechanism;
  int64_t count;
  double rho;
};

// A solve's whole spending. It is fixed from public inputs before any row is read.
struct Receipt {
  double epsilon = 0;
  double delta = 0;
  double rho = 0;
  int64_t rowsPerPerson = 1;
  std::vector<Step> steps;

  [[nodiscard]] const Step& step(std::string_view name) const;

  // What one use of a step may cost when one row is replaced. zCDP for a group of k rows costs
  // k^2 times as much as for one (Bun and Steinke 2016).
  [[nodiscard]] double rhoPerUse(std::string_view name) const;
};

// Guards the noise: a mechanism gets it only by using up one use of a step on the receipt.
// zCDP composes by addition, also when later queries depend on earlier answers.
class Accountant {
 public:
  // Refuses a receipt whose steps exceed its rho, or whose rho exceeds its (epsilon, delta).
  Accountant(Receipt receipt, Noise& noise);

  [[nodiscard]] const Receipt& receipt() const { return receipt_; }

 private:
  friend class GaussianMechanism;
  friend class ExponentialMechanism;
  Noise& charge(std::string_view name, Mechanism mechanism);

  Receipt receipt_;
  std::vector<int64_t> uses_;
  Noise& noise_;
};

}  // namespace plp
