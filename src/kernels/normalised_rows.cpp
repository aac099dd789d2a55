#include "kernels/normalised_rows.h"

#include <algorithm>

namespace plp {
namespace {

// What a packing row with no room left is divided by. Every entry above 0 is then past any width,
// and an entry of 0 stays 0.
constexpr double kLeastRoom = 0x1p-1000;

}  // namespace

[[gnu::cold]] RowNormaliser::RowNormaliser(Side side, const Normalisation& normalisation)
    : side_(side),
      normalisation_(normalisation),
      hasBase_((normalisation.base > 0).any()),
      entries_(static_cast<size_t>(normalisation.unit.size())) {}

bool RowNormaliser::read(const RowBlock& block, size_t row) {
  const size_t width = cols();
  double room = block.limits[row];
  if (hasBase_) {
    const double* base = normalisation_.base.data();
    forEachEntry(block, width, row, [&](size_t j, float entry) { room -= entry * base[j]; });
  }
  count_ = 0;
  if (room <= 0 && side_ == Side::Covering) return false;

  const double gain = 1 / std::max(room, kLeastRoom);
  const double* unit = normalisation_.unit.data();
  double* entries = entries_.data();
  if (row < block.denseRows) {
    for (size_t j = 0; j < width; ++j)
      entries[j] = block.denseEntry(row * width + j) * unit[j] * gain;
    count_ = width;
    columns_ = nullptr;
  } else {
    columns_ = block.sparseColumns.data() + block.sparseStarts[row - block.denseRows];
    forEachEntry(block, width, row,
                 [&](size_t j, float value) { entries[count_++] = value * unit[j] * gain; });
  }
  return true;
}

}  // namespace plp
