// The passes behind the private estimates of what the paper assumes to be known.
#pragma once

#include <span>
#include <vector>

#include "kernels/normalised_rows.h"
#include "kernels/violation_counts.h"

namespace plp {

// Counts a magnitude at the highest level that it reaches.
inline void countAtLevel(double magnitude, const Levels& levels, PrivateCounts& counts) {
  constexpr int kMantissaBits = 52;
  const double ratio = magnitude / levels.lowest;
  if (ratio < 1) return;
  const uint64_t level = (simd::bitsAs<uint64_t>(ratio) - simd::bitsAs<uint64_t>(1.0)) >>
                         (kMantissaBits - levels.bits);
  ++counts.values[static_cast<size_t>(std::min<uint64_t>(level, levels.count() - 1))];
}

// Turns counts at each level into counts at or above it.
inline void addHigherLevels(PrivateCounts& counts) {
  for (size_t level = counts.values.size() - 1; level > 0; --level) {
    counts.values[level - 1] += counts.values[level];
  }
}

// For each level, the rows whose magnitude is at or above it. Only entries above 0 count, so the
// smallest of none is infinite. A load is that at y = 1, and is infinite for a covering row that is
// already met. EachEntry gives counts for every column; the others give one set.
//
// A row's magnitude depends on that row alone, so replacing it moves each count by at most 1.
std::vector<PrivateCounts> countMagnitudes(std::span<const RowStore> stores,
                                           const Normalisation& normalisation, Magnitude magnitude,
                                           const Levels& levels, Context& context);

}  // namespace plp
