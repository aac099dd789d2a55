#include "kernels/magnitude_counts.h"

#include <algorithm>
#include <cmath>

namespace plp {
namespace {

constexpr int kMantissaBits = 52;

// Counts each magnitude at the highest level that it reaches.
[[gnu::noinline]] void countBlock(const RowStore& store, const RowBlock& block,
                                  const Normalisation& normalisation, Magnitude magnitude,
                                  const Levels& levels, std::vector<PrivateCounts>& counts) {
  const bool hasBase = (normalisation.base > 0).any();
  const auto count = [&](size_t set, double value) {
    const double ratio = value / levels.lowest;
    if (!(ratio >= 1)) return;
    const uint64_t level = (simd::bitsAs<uint64_t>(ratio) - simd::bitsAs<uint64_t>(1.0)) >>
                           (kMantissaBits - levels.bits);
    ++counts[set].values[static_cast<size_t>(std::min<uint64_t>(level, levels.count() - 1))];
  };
  for (size_t row = 0; row < block.rows(); ++row) {
    double smallest = HUGE_VAL;
    double largest = 0;
    double load = 0;
    const bool open = forEachNormalisedEntry(store, block, row, normalisation, hasBase,
                                             [&](size_t column, double entry) {
                                               if (magnitude == Magnitude::EachEntry)
                                                 count(column, entry);
                                               smallest = std::min(smallest, entry);
                                               largest = std::max(largest, entry);
                                               load += entry;
                                             });
    if (magnitude == Magnitude::SmallestEntry) count(0, smallest);
    if (magnitude == Magnitude::LargestEntry) count(0, largest);
    if (magnitude == Magnitude::Load) count(0, open ? load : HUGE_VAL);
  }
}

}  // namespace

double Levels::at(size_t level) const {
  const auto step = static_cast<double>(level % (size_t{1} << bits));
  return std::ldexp(lowest * (1 + std::ldexp(step, -bits)), static_cast<int>(level >> bits));
}

std::vector<PrivateCounts> countMagnitudes(std::span<const RowStore> stores,
                                           const Normalisation& normalisation, Magnitude magnitude,
                                           const Levels& levels, Context& context) {
  const auto sets = static_cast<size_t>(magnitude == Magnitude::EachEntry ? stores[0].cols : 1);
  std::vector<PrivateCounts> counts(sets, {std::vector<int64_t>(levels.count())});
  for (const RowStore& store : stores) {
    for (const RowBlock& block : store.blocks) {
      countBlock(store, block, normalisation, magnitude, levels, counts);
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
