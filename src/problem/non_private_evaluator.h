#pragma once

#include <optional>
#include <vector>

#include "problem/row_chunk.h"
#include "problem/variables.h"

namespace plp {

// Exact loads in the caller's own numbers, for the data holder's eyes only.
class NonPrivateEvaluator {
 public:
  NonPrivateEvaluator(const Shape& shape, const Variables& variables, Vector x, double tolerance);

  // Gives the rows' loads.
  template <typename Number>
  std::vector<double> addRows(Side side, const RowChunk<Number>& chunk);

  // People with a violated row.
  [[nodiscard]] int64_t violated() const { return violated_; }
  // Empty if there is none.
  [[nodiscard]] std::optional<double> objective() const { return objective_; }

 private:
  Vector x_;
  std::optional<double> objective_;
  bool total_;
  double tolerance_;
  int64_t violated_ = 0;
  std::vector<uint8_t> missesOut_;  // by person, if rows have ids
  RowChecker packing_;
  RowChecker covering_;
};

}  // namespace plp
