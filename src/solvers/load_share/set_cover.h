// Covering on 0/1 data, where good answers pick a set of variables and leave the rest at 0.
//
// Let variable j be picked with chance q_j. A row then stays uncovered with chance
// exp(-sum of y_j over its variables), where y_j = -ln(1 - q_j). That is a function of the row's
// load at x = y, so the same pass releases the expected number of uncovered rows and its gradient.
#pragma once

#include "solvers/finish.h"
#include "solvers/load_share/start.h"

namespace plp::load_share {

// The two values that each variable may take.
struct Choices {
  Choices(const Variables& variables, double level);

  [[nodiscard]] Vector x(const Flags& picked) const { return picked.select(on, off); }

  Vector off;
  Vector on;
  Vector cost;   // of picking it
  Flags always;  // it covers at its lower bound, or costs nothing
  Flags open;    // neither that, nor kept from covering by its upper bound
};

// What the rounds found out. All of it is safe to publish.
struct CoverBelief {
  Vector chance;
  Vector gain;  // the rows that each variable covers and no other does
  Vector gainVariance;
  double uncovered = 0;
  double uncoveredVariance = 0;
  double price = 0;  // the gain per cost at which picking a variable breaks even
};

// Whether the bounds let most variables reach the level.
bool suitsSetCover(const Task& task, const Start& start);

CoverBelief learnSetCover(const Task& task, const Aims& aims, double level);

// Rounds the chances to a set.
Path pathOfSets(const Task& task, const Aims& aims, double level, const CoverBelief& belief);

}  // namespace plp::load_share
