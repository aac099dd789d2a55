#pragma once

#include <string_view>
#include <vector>

#include "privacy/noise.h"
#include "privacy/receipt.h"

namespace plp {

// Guards the noise: a mechanism gets it only by using up one use of a step on the receipt.
// zCDP composes by addition, also when later queries depend on earlier answers.
class Accountant {
 public:
  // Refuses a receipt whose steps exceed its rho, or whose rho exceeds its (epsilon, delta).
  Accountant(Receipt receipt, Noise& noise);
  // A copy could spend again.
  Accountant(const Accountant&) = delete;
  Accountant& operator=(const Accountant&) = delete;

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
