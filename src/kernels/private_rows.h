#pragma once

#include <cmath>
#include <vector>

#include "kernels/row_store.h"
#include "privacy/accountant.h"
#include "problem/context.h"
#include "queries/sample.h"

namespace plp {

// All that a pass needs. Only PrivateData holds one.
struct PrivateRows {
  std::vector<RowStore> sides;  // packing first, if there are two
  double tolerance = 0;
  Context* context = nullptr;
  Neighbours neighbours = Neighbours::Replace;
  // If rows have ids: each person's group, which is 0 where there are no groups.
  std::vector<uint8_t> groupOfPerson = {};
  std::vector<int64_t> groupSizes = {0};
  Sample stored = {};

  [[nodiscard]] bool byPerson() const { return !groupOfPerson.empty(); }
  [[nodiscard]] size_t cols() const { return static_cast<size_t>(sides[0].cols); }

  [[nodiscard]] static Piles pilesIn(Sample sample) {
    Piles piles = 0;
    for (size_t pile = 0; pile < kMostPiles; ++pile)
      piles |= sample.takes(pile) ? Piles{1} << pile : 0;
    return piles;
  }

  // The sensitivity of a sum to which each person adds a non-negative vector of length at most 1.
  // For two such vectors, |v - v'|^2 <= |v|^2 + |v'|^2.
  [[nodiscard]] double reach() const {
    return neighbours == Neighbours::Replace ? std::sqrt(2.0) : 1;
  }
};

}  // namespace plp
