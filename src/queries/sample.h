#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>

namespace plp {

// Of the `piles` stored piles of people, `width` in a row, from pile `offset` and wrapping round.
//
// The deal ignores the rows' values, so for any one deal a replaced person stays in their pile, and
// each sensitivity holds in a sample as it does for everyone. The deal is also the same in law for
// every order of the rows, so the guarantee does not rest on how a table was sorted. Sampling by
// position would: one changed value can shift every row of a sorted table. A release costs only the
// piles that it reads; no gain is claimed from the deal being secret.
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

// The piles that are stored, if at least `storedShare` of the people must be. All of this is
// public. The number dealt to is a power of two, so that a random byte picks one fairly. Each keeps
// thousands of people, and a side's unfinished blocks take at most 8 MB.
inline Sample storedPiles(int64_t people, int cols, double storedShare = 1) {
  int dealt = 256;
  const auto stored = [&] { return std::ceil(storedShare * dealt); };
  while (dealt > 1 && (people < int64_t{2048} * dealt || stored() > 32 || stored() * cols > 16384))
    dealt /= 2;
  const auto piles = static_cast<size_t>(stored());
  return {piles, 0, piles, stored() / dealt};
}

}  // namespace plp
