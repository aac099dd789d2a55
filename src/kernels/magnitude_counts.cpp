#include "kernels/magnitude_counts.h"

#include <algorithm>
#include <cmath>

namespace plp {
namespace {

inline double magnitudeOf(std::span<const double> entries, Magnitude magnitude) {
  double found = magnitude == Magnitude::SmallestEntry ? HUGE_VAL : 0;
  if (magnitude == Magnitude::SmallestEntry) {
    for (const double entry : entries) found = entry > 0 && entry < found ? entry : found;
  } else if (magnitude == Magnitude::LargestEntry) {
    // Doubles of one sign are ordered as their bits are, and integers compare without a branch.
    int64_t bits = 0;
    for (const double entry : entries) bits = std::max(bits, simd::bitsAs<int64_t>(entry));
    found = simd::bitsAs<double>(bits);
  } else {
    for (const double entry : entries) found += entry;
  }
  return found;
}

[[gnu::noinline]] void countBlock(const RowBlock& block, RowNormaliser& normaliser,
                                  Magnitude magnitude, const Levels& levels,
                                  std::vector<PrivateCounts>& counts) {
  for (size_t row = 0; row < block.rows(); ++row) {
    const bool open = normaliser.read(block, row);
    const std::span<const double> entries = normaliser.entries();
    if (magnitude == Magnitude::EachEntry) {
      for (size_t k = 0; k < entries.size(); ++k) {
        countAtLevel(entries[k], levels, counts[normaliser.columnOf(k)]);
      }
    } else {
      const bool infinite = !open && magnitude == Magnitude::Load;
      countAtLevel(infinite ? HUGE_VAL : magnitudeOf(entries, magnitude), levels, counts[0]);
    }
  }
}

}  // namespace

[[gnu::cold]] std::vector<PrivateCounts> countMagnitudes(std::span<const RowStore> stores,
                                                         const Normalisation& normalisation,
                                                         Magnitude magnitude, const Levels& levels,
                                                         Context& context) {
  const auto sets = static_cast<size_t>(magnitude == Magnitude::EachEntry ? stores[0].cols : 1);
  std::vector<PrivateCounts> counts(sets, {std::vector<int64_t>(levels.count())});
  for (const RowStore& store : stores) {
    RowNormaliser normaliser(store.side, normalisation);
    for (const RowBlock& block : store.blocks) {
      countBlock(block, normaliser, magnitude, levels, counts);
      context.worked(8 * workOf(block));
    }
  }
  for (PrivateCounts& set : counts) addHigherLevels(set);
  return counts;
}

}  // namespace plp
