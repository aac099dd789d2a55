#include "privacy/receipt.h"

#include <algorithm>
#include <cmath>

#include "problem/error.h"

namespace plp {

double noiseScale(double rho) {
  // The last factor outweighs the rounding of the few operations that lead to a noise scale.
  return std::sqrt(0.5 / rho) * (1 + 1e-12);
}

const Step& Receipt::step(std::string_view name) const {
  const auto found =
      std::find_if(steps.begin(), steps.end(), [&](const Step& step) { return step.name == name; });
  require(found != steps.end(), "every release to be on the receipt");
  return *found;
}

double Receipt::rhoPerUse(std::string_view name) const {
  const Step& line = step(name);
  const auto group = static_cast<double>(rowsPerPerson);
  return line.rho / static_cast<double>(line.count) / (group * group);
}

}  // namespace plp
