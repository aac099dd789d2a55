#pragma once

#include <Eigen/Core>
#include <string>
#include <vector>

#include "problem/shape.h"

namespace plp {

// One number per variable. An array, since nearly all work on it is entry by entry.
using Vector = Eigen::ArrayXd;

// The public facts about the variables.
struct Variables {
  Vector objective;  // empty for a mixed problem
  Vector lower;
  Vector upper;
  std::vector<std::string> names;  // may be empty

  [[nodiscard]] Vector clamp(Vector x) const;
  [[nodiscard]] double value(const Vector& x) const;
  // `variable 3` or `variable 3 ("milk")`.
  [[nodiscard]] std::string label(Eigen::Index column) const;
};

// Variables from 0 to infinity.
Variables unbounded(const Shape& shape, const Vector& objective = {});

void checkVariables(const Shape& shape, const Variables& variables);

// Refuses a NaN, infinite or negative entry of the vector called `name`.
void checkNonNegative(const Vector& values, const std::string& name, const Variables& variables);

}  // namespace plp
