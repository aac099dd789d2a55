#include "kernels/magnitude_counts.h"

#include <algorithm>
#include <cmath>

namespace plp {
namespace {

constexpr int kMantissaBits = 52;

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

// Counts a magnitude at the highest level that it reaches.
inline void count(double magnitude, const Levels& levels, PrivateCounts& counts) {
  const double ratio = magnitude / levels.lowest;
  if (ratio < 1) return;
  const uint64_t level = (simd::bitsAs<uint64_t>(ratio) - simd::bitsAs<uint64_t>(1.0)) >>
                         (kMantissaBits - levels.bits);
  ++counts.values[static_cast<size_t>(std::min<uint64_t>(level, levels.count() - 1))];
}

[[gnu::noinline]] void countBlock(const RowBlock& block, RowNormaliser& normaliser,
                                  Magnitude magnitude, const Levels& levels,
                                  std::vector<PrivateCounts>& counts) {
  for (size_t row = 0; row < block.rows(); ++row) {
    const bool open = normaliser.read(block, row);
    const std::span<const double> entries = normaliser.entries();
    if (magnitude == Magnitude::EachEntry) {
      for (size_t k = 0; k < entries.size(); ++k) {
        count(entries[k], levels, counts[normaliser.columnOf(k)]);
      }
    } else {
      const bool infinite = !open && magnitude == Magnitude::Load;
      count(infinite ? HUGE_VAL : magnitudeOf(entries, magnitude), levels, counts[0]);
    }
  }
}

}  // namespace

double Levels::at(size_t level) const {
  const auto step = static_cast<double>(level % (size_t{1} << bits));
  return std::ldexp(lowest * (1 + std::ldexp(step, -bits)), static_cast<int>(level >> bits));
}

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
  for (PrivateCounts& set : counts) {
    for (size_t level = levels.count() - 1; level > 0; --level) {
      set.values[level - 1] += set.values[level];
    }
  }
  return counts;
}

}  // namespace plp
