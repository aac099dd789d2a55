#include "solvers/ladder_code.h"

#include <array>
#include <cmath>

namespace plp {
namespace {

using FourWords = std::array<std::array<int, 4>, 4>;

// The words for four rungs, in 128ths. They minimise the noise of the last three counts, while the
// first, a fallback far from its limit, gets under twice as much. A plain histogram has a sixth
// more in the middle. The first table is for when only the distances between words bound the
// sensitivity, and the second for when their lengths do.
constexpr FourWords kCloseWords = {
    {{58, 86, 50, 56}, {0, 103, 51, 56}, {0, 0, 115, 56}, {0, 0, 0, 112}}};
constexpr FourWords kShortWords = {
    {{60, 94, 57, 23}, {0, 111, 59, 23}, {0, 0, 122, 38}, {0, 0, 0, 128}}};

}  // namespace

LadderCode::LadderCode(int rungs, bool byGroup, Neighbours neighbours)
    : words(static_cast<size_t>(rungs) + 1, Vector::Zero(rungs + (byGroup ? 1 : 0))),
      missingOut(static_cast<size_t>(rungs), words[0]) {
  const FourWords& table =
      !byGroup && neighbours == Neighbours::Replace ? kCloseWords : kShortWords;
  for (int outcome = 0; outcome < rungs; ++outcome) {
    // Otherwise, the square root of the matrix of running sums: 1, 1/2, 3/8 and so on.
    double entry = 1;
    for (int k = outcome; k < rungs; ++k) {
      words[outcome][k] =
          rungs == 4 ? table[outcome][k] / 128.0 : std::round(entry * kWordUnit) / kWordUnit;
      entry *= (k - outcome + 0.5) / (k - outcome + 1);
    }
  }
  // A reader gives 1 for the word of each outcome up to its rung, and 0 for the others.
  for (int rung = 0; rung < rungs; ++rung) {
    for (int outcome = rung; outcome >= 0; --outcome) {
      missingOut[rung][outcome] =
          (1 - (missingOut[rung] * words[outcome]).sum()) / words[outcome][outcome];
    }
  }
  if (byGroup) {
    words[rungs][rungs] = 1;
    people = missingOut.back() + words[rungs];
  }
  reach = reachOf(words, byGroup, neighbours);
}

double LadderCode::noise(int rung) const {
  return reach * std::sqrt(missingOut[rung].square().sum());
}

}  // namespace plp
