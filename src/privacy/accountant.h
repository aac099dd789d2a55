#pragma once

#include <array>
#include <string_view>
#include <vector>

#include "privacy/noise.h"
#include "privacy/receipt.h"

namespace plp {

// People are dealt into piles, whatever their rows hold. Bit k stands for pile k.
using Piles = uint32_t;
inline constexpr size_t kMostPiles = 32;
inline constexpr Piles kAllPiles = ~Piles{0};

// Guards the noise: a mechanism gets it only by using up one use of a step on the receipt.
// zCDP composes by addition, also when later queries depend on earlier answers. A release
// that reads only some piles is the same whatever the others hold, so uses are counted by pile.
class Accountant {
 public:
  // Refuses a receipt whose steps exceed its rho, or whose rho exceeds its (epsilon, delta).
  Accountant(Receipt receipt, Noise& noise);
  // A copy could spend again.
  Accountant(const Accountant&) = delete;
  Accountant& operator=(const Accountant&) = delete;

  [[nodiscard]] const Receipt& receipt() const { return receipt_; }
  [[nodiscard]] int64_t usesLeft(std::string_view name) const;

 private:
  friend class GaussianMechanism;
  friend class ExponentialMechanism;
  Noise& charge(std::string_view name, Mechanism mechanism, Piles read = kAllPiles);

  Receipt receipt_;
  std::vector<std::array<int64_t, kMostPiles>> uses_;
  Noise& noise_;
};

}  // namespace plp
