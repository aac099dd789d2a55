#include "kernels/load_table.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace plp {
namespace {

using simd::Floats;
using simd::Ints;

// A row's length is measured in floats: a sum of up to kMaxCols squares, off by a relative
// 2^-24 (kMaxCols + 3) at most, so the length by under 2^-11. Entries are then rounded down.
constexpr double kFloatSafeUnit = LoadTable::kUnit * (1 - 1.0 / 1024);
// Lighter rows are skipped: they would not move the answer, and most rows are this light.
constexpr double kLightestWeight = 1.0 / 256;

// A run of this many cells whose ends respond alike is taken to do so throughout.
constexpr size_t kRun = 32;

LoadTable::Cell cellOf(Response response) {
  constexpr double kUnit = LoadTable::kUnit;
  // These comparisons are false for NaN.
  const double tally = response.tally > 0 ? std::min(response.tally, 1.0) : 0;
  const bool speaks = response.weight >= kLightestWeight && tally < 1;
  return {speaks ? static_cast<float>(kUnit * std::min(response.weight, 1e6)) : 0,
          speaks ? static_cast<float>(kFloatSafeUnit * std::sqrt(1 - tally * tally)) : 0,
          static_cast<int32_t>(kUnit * tally)};
}

}  // namespace

const double* LoadTable::cellLogLoads() {
  static const Buffer<double> logs = [] {
    Buffer<double> middles(kCells);
    for (int cell = 0; cell < kCells; ++cell) {
      const int32_t bits = (2 * (kFirstKey + cell) + 1) << (kShift - 1);
      middles[static_cast<size_t>(cell)] = std::log(double{simd::bitsAs<float>(bits)});
    }
    return middles;
  }();
  return logs.data();
}

LoadTable::LoadTable(Side side, const std::function<Response(double)>& respond)
    : side_(side), logLoads_(cellLogLoads()), cells_(kCells) {
  for (size_t first = 0; first < kCells; first += kRun) {
    const Response start = respond(depthOf(first));
    const Response end = respond(depthOf(first + kRun - 1));
    if (start.weight == end.weight && start.tally == end.tally) {
      std::fill_n(&cells_[first], kRun, cellOf(start));
      if (cells_[first].weight == 0 && cells_[first].tally == 0) continue;
    } else {
      for (size_t cell = first; cell < first + kRun; ++cell)
        cells_[cell] = cellOf(respond(depthOf(cell)));
    }
    firstLoud_ = std::min(firstLoud_, static_cast<int32_t>(first));
    endOfLoud_ = static_cast<int32_t>(first + kRun);
  }
}

size_t LoadTable::listLoud(const RowList& cells, size_t rows, RowList& list) const {
  return listRows(rows, list, [&, first = firstLoud_, end = endOfLoud_](size_t row) {
    const auto four = simd::load<Ints>(&cells[row]);
    return (four >= first) & (four < end);
  });
}

void LoadTable::lookUp(const RowBlock& block, const BlockFloats& products, RowList& cells) const {
  const bool packing = side_ == Side::Packing;
  // With b = 0 and nothing used, a row of either side holds.
  const Floats loadOfNothing = simd::splat(packing ? 0 : std::numeric_limits<float>::infinity());
  // A load of exactly 1 holds, so for packing it belongs to the cell below.
  const int32_t tieBreak = packing ? 1 : 0;
  const float* limits = block.limits.data();
  const size_t rows = block.rows();
  for (size_t row = 0; row < rows; row += simd::kLanes) {
    const Floats ratio = simd::load(&products[row]) / simd::load(limits + row);
    const Floats load = ratio >= 0 ? ratio : loadOfNothing;
    const Ints cell = ((simd::bitsAs<Ints>(load) - tieBreak) >> kShift) - kFirstKey;
    simd::store(&cells[row], simd::min(simd::max(cell, Ints{}), simd::splat(kCells - 1)));
  }
}

}  // namespace plp
