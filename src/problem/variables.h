#pragma once

#include <Eigen/Core>
#include <string>
#include <vector>

#include "problem/shape.h"

namespace plp {

// One number per variable. An array, since nearly all work on it is entry by entry.
using Vector = Eigen::ArrayXd;
using Flags = Eigen::Array<bool, Eigen::Dynamic, 1>;

// The public facts about the variables.
struct Variables {
  Vector objective;  // empty if there is none, or if it is the private total
  Vector lower;
  Vector upper;
  std::vector<std::string> names;  // may be empty

  [[nodiscard]] Vector clamp(Vector x) const;
  [[nodiscard]] double value(const Vector& x) const;
  // `variable 3` or `variable 3 ("milk")`.
  [[nodiscard]] std::string label(Eigen::Index column) const;
};

void checkVariables(const Shape& shape, const Variables& variables);

// Refuses a NaN, infinite or negative entry of the vector called `name`.
void checkNonNegative(const Vector& values, const std::string& name, const Variables& variables);

}  // namespace plp
