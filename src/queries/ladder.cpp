#include "queries/ladder.h"

#include <algorithm>
#include <cmath>

namespace plp {

double reachOf(const std::vector<Vector>& words, bool byGroup, Neighbours neighbours) {
  double longest = 0;
  double furthest = 0;
  for (const Vector& word : words) {
    longest = std::max(longest, word.square().sum());
    for (const Vector& other : words) furthest = std::max(furthest, (word - other).square().sum());
  }
  if (neighbours == Neighbours::AddRemove) return std::sqrt(longest);
  // A person who changes group takes a word from one sum and adds a word to another.
  return std::sqrt(byGroup ? std::max(furthest, 2 * longest) : furthest);
}

}  // namespace plp
