#include "problem/variables.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include "problem/error.h"
#include "problem/text.h"

namespace plp {
namespace {

void checkLength(const Vector& values, const std::string& name, Eigen::Index cols) {
  if (values.size() == cols) return;
  fail(ErrorCode::InvalidProblem,
       name + " has " + countText(static_cast<double>(values.size())) + " entries, but A has " +
           countText(static_cast<double>(cols)) + " columns. Give one per variable.");
}

}  // namespace

Vector Variables::clamp(Vector x) const {
  for (Eigen::Index j = 0; j < x.size(); ++j) x[j] = std::clamp(x[j], lower[j], upper[j]);
  return x;
}

double Variables::value(const Vector& x) const {
  return std::min((objective * x).sum(), std::numeric_limits<double>::max());
}

std::string Variables::label(Eigen::Index column) const {
  const auto index = static_cast<size_t>(column);
  const std::string number = "variable " + std::to_string(index);
  return index < names.size() ? number + " (\"" + names[index] + "\")" : number;
}

void checkNonNegative(const Vector& values, const std::string& name, const Variables& variables) {
  checkLength(values, name, variables.lower.size());
  for (Eigen::Index j = 0; j < values.size(); ++j) {
    if (std::isfinite(values[j]) && values[j] >= 0) continue;
    fail(ErrorCode::InvalidProblem, name + "[" + std::to_string(j) + "] is " +
                                        numberText(values[j]) + ", for " + variables.label(j) +
                                        ". Give a finite number of 0 or more.");
  }
}

void checkVariables(const Shape& shape, const Variables& variables) {
  checkLength(variables.lower, "lower", shape.cols);
  checkLength(variables.upper, "upper", shape.cols);
  if (shape.goal != Goal::None && !shape.total) {
    checkNonNegative(variables.objective, shape.goal == Goal::Maximize ? "maximize" : "minimize",
                     variables);
  }
  checkNonNegative(variables.lower, "lower", variables);
  for (int j = 0; j < shape.cols; ++j) {
    if (variables.upper[j] >= variables.lower[j]) continue;
    fail(ErrorCode::InvalidProblem,
         "upper[" + std::to_string(j) + "] is " + numberText(variables.upper[j]) +
             " and lower is " + numberText(variables.lower[j]) + ", for " + variables.label(j) +
             ". Give an upper bound no less than the lower one, or Infinity.");
  }
}

}  // namespace plp
