#pragma once

#include <cmath>
#include <vector>

#include "model/sparse_row.h"
#include "problem/context.h"

namespace plp {

// The limits on one row's sum. A finite penalty makes them soft.
struct RowLimits {
  double least;
  double most;
  double penalty = HUGE_VAL;
  double price = 0;  // a first guess: above 0 where `most` binds, below 0 where `least` does
};

// Minimise the sum of ((x - target) / unit)^2 / 2 and the penalties, under bounds and rows.
struct Projection {
  Vector target;
  Vector start;  // likely to be at the same bounds as the answer
  Vector unit;
  Vector lower;  // 0 or more
  Vector upper;
  std::vector<SparseRow> rows;
  std::vector<RowLimits> limits;
};

struct Projected {
  enum class Outcome { Solved, Infeasible, Undecided };
  Outcome outcome;
  Vector x;  // within the bounds unless NaN
  // One a row. If infeasible, those other than 0 mark rows that contradict each other.
  Vector prices;
};

// Damped semismooth Newton ascent on the dual, in a bounded number of steps.
Projected project(Projection problem, Context& context);

}  // namespace plp
