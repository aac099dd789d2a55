// Looks for 0/1 data, such as ballots: rows whose non-zero entries all have one value.
#pragma once

#include "kernels/private_rows.h"
#include "privacy/mechanisms.h"

namespace plp {

// A range of values, cut into cells by a float's exponent and its top 8 mantissa bits.
class ValueCells {
 public:
  ValueCells(double lowest, double highest) : first_(keyOf(lowest)), last_(keyOf(highest)) {}

  [[nodiscard]] size_t size() const { return last_ - first_ + 1; }
  // size() for a value outside the range.
  [[nodiscard]] size_t cellOf(double value) const;
  [[nodiscard]] double lowestIn(size_t cell) const;

 private:
  static uint32_t keyOf(double value);

  uint32_t first_;
  uint32_t last_;
};

// For each cell, the rows whose non-zeros (divided by b) all equal one value in that cell. A last
// score, `quorum`, stands for "no such value".
//
// Sensitivity 1: a row counts in at most one cell, chosen by its own numbers.
PrivateScores flatRowScores(const PrivateRows& rows, const ValueCells& cells, int64_t quorum,
                            Sample sample);

}  // namespace plp
