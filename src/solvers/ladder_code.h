#pragma once

#include "queries/ladder.h"

namespace plp {

// The words of a LadderQuery, and how to read counts from their noisy sum: as its dot product with
// a reader, whose length says how much noise the count has.
struct LadderCode {
  LadderCode(int rungs, bool byGroup, Neighbours neighbours);

  // The noise of the count at a rung, if the step's noise at sensitivity 1 is 1.
  [[nodiscard]] double noise(int rung) const;

  std::vector<Vector> words;
  std::vector<Vector> missingOut;  // for each rung, reads the people who miss out at or before it
  Vector people;                   // reads a group's size
  double reach;
};

}  // namespace plp
