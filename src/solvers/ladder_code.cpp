#include "solvers/ladder_code.h"

#include <cmath>

namespace plp {

LadderCode::LadderCode(int rungs, bool byGroup, Neighbours neighbours)
    : words(static_cast<size_t>(rungs) + 1, Vector::Zero(rungs + 1)),
      missingOut(static_cast<size_t>(rungs), words[0]) {
  if (!byGroup && neighbours == Neighbours::Replace) {
    // A histogram whose bins add up to 0, so that their mean shows how far the noise is off.
    for (int rung = 0; rung < rungs; ++rung) {
      words[rung][rung] = 1;
      words[rung][rungs] = -1;
      for (int bin = 0; bin <= rungs; ++bin) {
        missingOut[rung][bin] = (bin <= rung ? 1 : 0) - (rung + 1.0) / (rungs + 1);
      }
    }
  } else {
    // The square root of the matrix of running sums, taken once to write and once to read. Its
    // entries 1, 1/2, 3/8, 5/16 are exact in a word's units for up to 7 rungs.
    double entry = 1;
    for (int lag = 0; lag < rungs; entry *= (lag + 0.5) / (lag + 1), ++lag) {
      for (int rung = lag; rung < rungs; ++rung) {
        words[rung - lag][rung] = entry;
        missingOut[rung][rung - lag] = entry;
      }
    }
    words[rungs][rungs] = 1;
    people = missingOut.empty() ? words[rungs] : Vector(missingOut.back() + words[rungs]);
  }
  reach = reachOf(words, byGroup, neighbours);
}

double LadderCode::noise() const {
  return reach * std::sqrt(missingOut[missingOut.size() / 2].square().sum());
}

}  // namespace plp
