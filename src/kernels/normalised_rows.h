// The rows as the paper has them, with b = 1 and c = 1.
#pragma once

#include <limits>

#include "kernels/products.h"

namespace plp {

// The change of variables x = base + unit * y. Both are public, finite and non-negative.
struct Normalisation {
  Vector base;
  Vector unit;
};

// Calls visit(column, entry) for the row's entries in terms of y, over what the base leaves of its
// b. An entry depends on its own row alone. It is above 0, and infinite in a packing row that has
// no room left. Returns false, visiting none, for a covering row that the base already meets.
template <typename Visit>
bool forEachNormalisedEntry(const RowStore& store, const RowBlock& block, size_t row,
                            const Normalisation& normalisation, bool hasBase, Visit visit) {
  const auto cols = static_cast<size_t>(store.cols);
  const double* base = normalisation.base.data();
  const double* unit = normalisation.unit.data();
  double room = block.limits[row];
  if (hasBase) {
    forEachEntry(block, cols, row, [&](size_t j, float entry) { room -= entry * base[j]; });
  }
  if (room <= 0 && store.side == Side::Covering) return false;
  const double gain = room > 0 ? 1 / room : std::numeric_limits<double>::infinity();
  forEachEntry(block, cols, row, [&](size_t j, float entry) {
    const double amount = entry * unit[j];
    if (amount > 0) visit(j, amount * gain);
  });
  return true;
}

}  // namespace plp
