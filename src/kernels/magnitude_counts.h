// The passes behind the private estimates of what the paper assumes to be known.
#pragma once

#include <span>
#include <vector>

#include "kernels/normalised_rows.h"
#include "kernels/violation_counts.h"

namespace plp {

// Rising levels: `lowest` times each power of two, with 2^bits even steps within an octave.
struct Levels {
  double lowest;
  int octaves;
  int bits = 0;

  [[nodiscard]] size_t count() const { return (static_cast<size_t>(octaves) << bits) + 1; }
  [[nodiscard]] double at(size_t level) const;
};

enum class Magnitude { SmallestEntry, LargestEntry, Load, EachEntry };

// For each level, the rows whose magnitude is at or above it. Only entries above 0 count, so the
// smallest of none is infinite. A load is that at y = 1, and is infinite for a covering row that is
// already met. EachEntry gives counts for every column; the others give one set.
//
// A row's magnitude depends on that row alone, so replacing it moves each count by at most 1.
std::vector<PrivateCounts> countMagnitudes(std::span<const RowStore> stores,
                                           const Normalisation& normalisation, Magnitude magnitude,
                                           const Levels& levels, Context& context);

}  // namespace plp
