// Asks for one of many candidate answers, by how many people each leaves out.
#pragma once

#include <vector>

#include "problem/variables.h"
#include "queries/sample.h"

namespace plp {

// Answers that are finite and not negative.
using Points = std::vector<Vector>;

// How a list of candidates is laid out, which decides how quickly it can be counted.
enum class Layout {
  // No variable ever falls from one to the next, or none ever rises. The counts are exact.
  Chain,
  // Each row is taken to change sides at most once between the middle and either end. That is so
  // on a straight line; on a bent one the counts are approximate.
  Curve,
  // Any points. The counts are exact, and take a product for each.
  Scattered,
};

struct Candidates {
  Points points;
  Layout layout = Layout::Chain;
  // For each, the logarithm of its weight before the rows are seen. Empty for equal weights.
  Vector prior = {};
};

enum class Score {
  // For candidates from safe to bold: the boldest that keeps within the aims.
  Boldest,
  // Any that keeps within the aims, or else the one that passes them least.
  Within,
  // The one that leaves out the fewest, of those that keep within the groups' aims.
  Fewest,
  // On a rising chain: the one that leaves out `aim` more by packing rows than by covering rows.
  Balance,
};

struct Choice {
  std::vector<Candidates> lists;
  Score score;
  // In people of the sample. A group that is not held has an infinite aim.
  double aim = 0;
  Vector groupAims = {};
  Sample sample = {};
  // Counts past this may be cut off, to save time.
  double most = kMaxRows;
};

struct Chosen {
  size_t list;
  size_t index;
};

}  // namespace plp
