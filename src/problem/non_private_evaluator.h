#pragma once

#include <optional>
#include <vector>

#include "problem/row_chunk.h"
#include "problem/variables.h"

namespace plp {

struct Evaluation {
  std::vector<double> loads;
  int64_t violated = 0;
};

void checkTolerance(double tolerance);

// Exact loads in the caller's own numbers, for the data holder's eyes only.
class NonPrivateEvaluator {
 public:
  NonPrivateEvaluator(const Shape& shape, const Variables& variables, Vector x, double tolerance);

  template <typename Number>
  Evaluation addRows(Side side, const RowChunk<Number>& chunk);

  // Empty for a mixed problem.
  [[nodiscard]] std::optional<double> objective() const { return objective_; }

 private:
  Vector x_;
  std::optional<double> objective_;
  double tolerance_;
  RowChecker packing_;
  RowChecker covering_;
};

}  // namespace plp
