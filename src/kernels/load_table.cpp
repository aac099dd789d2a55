#include "kernels/load_table.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace plp {
namespace {

using simd::Floats;
using simd::Ints;

// Loads from 2^-8 to 2^8, by a float's exponent and top mantissa bits. Others use the end cells.
constexpr int kOctaves = 16;
constexpr int kCellBits = 8;
constexpr int kCells = kOctaves << kCellBits;
constexpr int kShift = 23 - kCellBits;
constexpr int kFirstKey = (127 - kOctaves / 2) << kCellBits;

// A row's length is measured in floats: a sum of up to kMaxCols squares, off by a relative
// 2^-24 (kMaxCols + 3) at most, so the length by under 2^-11. Entries are then rounded down.
constexpr double kFloatSafeUnit = LoadTable::kUnit * (1 - 1.0 / 1024);
// Lighter rows are skipped: they would not move the answer, and most rows are this light.
constexpr double kLightestWeight = 1.0 / 256;

const std::vector<double>& cellLogLoads() {
  static const std::vector<double> logs = [] {
    std::vector<double> middles(kCells);
    for (int cell = 0; cell < kCells; ++cell) {
      const int32_t bits = (2 * (kFirstKey + cell) + 1) << (kShift - 1);
      middles[static_cast<size_t>(cell)] = std::log(double{simd::bitsAs<float>(bits)});
    }
    return middles;
  }();
  return logs;
}

}  // namespace

LoadTable::LoadTable(Side side, const std::function<Response(double)>& respond)
    : side_(side), cells_(kCells) {
  const std::vector<double>& logLoads = cellLogLoads();
  for (size_t cell = 0; cell < cells_.size(); ++cell) {
    const double depth = side == Side::Packing ? logLoads[cell] : -logLoads[cell];
    const auto [weight, wanted] = respond(depth);
    // These comparisons are false for NaN.
    const double tally = wanted > 0 ? std::min(wanted, 1.0) : 0;
    const bool speaks = weight >= kLightestWeight && tally < 1;
    cells_[cell] = {speaks ? static_cast<float>(kUnit * std::min(weight, 1e6)) : 0,
                    speaks ? static_cast<float>(kFloatSafeUnit * std::sqrt(1 - tally * tally)) : 0,
                    static_cast<int32_t>(kUnit * tally),
                    static_cast<uint32_t>((depth + kOctaves) * kCells)};
  }
}

void LoadTable::lookUp(const RowBlock& block, const BlockFloats& products,
                       BlockCells& cells) const {
  const bool packing = side_ == Side::Packing;
  // With b = 0 and nothing used, a row of either side holds.
  const Floats loadOfNothing = simd::splat(packing ? 0 : std::numeric_limits<float>::infinity());
  // A load of exactly 1 holds, so for packing it belongs to the cell below.
  const int32_t tieBreak = packing ? 1 : 0;
  BlockFloats limits{};
  std::copy(block.limits.begin(), block.limits.end(), limits.begin());
  for (size_t row = 0; row < block.rows(); row += simd::kLanes) {
    const Floats ratio = simd::load(&products[row]) / simd::load(&limits[row]);
    const Floats load = ratio >= 0 ? ratio : loadOfNothing;
    const Ints cell = ((simd::bitsAs<Ints>(load) - tieBreak) >> kShift) - kFirstKey;
    simd::store(&cells[row], simd::min(simd::max(cell, Ints{}), simd::splat(kCells - 1)));
  }
}

}  // namespace plp
