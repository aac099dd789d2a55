#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace plp {

// The inputs that the guarantee makes hard to tell apart: those that differ in one person's rows,
// or those of which one has a person more.
enum class Neighbours { Replace, AddRemove };

// The noise at sensitivity 1 for a cost of rho per use: sigma, or the temperature, which is the
// loss of score that makes a candidate e times less likely. Both are 1 / sqrt(2 rho), rounded up.
double noiseScale(double rho);

enum class Mechanism { Gaussian, Exponential };

// One line of the receipt. `rho` is per person, for all the `count` uses that may read them.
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
  Neighbours neighbours = Neighbours::Replace;

  [[nodiscard]] const Step& step(std::string_view name) const;

  // What one use of a step may cost for one row, or one id. zCDP for a group of k rows costs
  // k^2 times as much as for one (Bun and Steinke 2016).
  [[nodiscard]] double rhoPerUse(std::string_view name) const;

  // sigma, or the temperature, of one use of a step at sensitivity 1.
  [[nodiscard]] double noise(std::string_view name) const { return noiseScale(rhoPerUse(name)); }
};

}  // namespace plp
