#pragma once

#include <cstddef>

namespace plp {

// Of the `piles` stored piles of people, `width` in a row, from pile `offset` and wrapping round.
//
// The deal ignores the rows' values, so for any one deal a replaced person stays in their pile, and
// each sensitivity holds in a sample as it does for everyone. The deal is also the same in law for
// every order of the rows, so the guarantee does not rest on how a table was sorted. Sampling by
// position would: one changed value can shift every row of a sorted table. No gain in privacy is
// claimed.
struct Sample {
  size_t piles = 1;
  size_t offset = 0;
  size_t width = 1;
  double storedShare = 1;  // of all the piles that people were dealt to

  [[nodiscard]] bool takes(size_t pile) const { return (pile + piles - offset) % piles < width; }
  // Of all people, on average.
  [[nodiscard]] double share() const {
    return storedShare * static_cast<double>(width) / static_cast<double>(piles);
  }
};

}  // namespace plp
