#include "kernels/row_loader.h"

#include <algorithm>
#include <type_traits>
#include <utility>

#include "kernels/row_screen.h"
#include "kernels/simd.h"
#include "problem/error.h"

namespace plp {
namespace {

using simd::Doubles;
using simd::Floats;
using simd::Ints;
using simd::kLanes;
using simd::Longs;

// The bits of a double that a float lacks, and those of its exponent.
constexpr uint64_t kExtraBits = (uint64_t{1} << 29) - 1;
constexpr uint64_t kExponentBits = uint64_t{0x7FF} << 52;

// Rounds non-negative doubles to float precision towards violation: up for packing, else down.
Doubles roundedTowardsViolation(Doubles values, Side side) {
  const uint64_t carry = side == Side::Packing ? kExtraBits : 0;
  return simd::bitsAs<Doubles>((simd::bitsAs<Longs>(values) + carry) & ~kExtraBits);
}

Floats narrowed(Doubles low, Doubles high) {
  return __builtin_convertvector(__builtin_shufflevector(low, high, 0, 1, 2, 3), Floats);
}

struct FourEntries {
  Floats entries;
  Ints used;  // the caller's value is not 0
};

FourEntries divided(Doubles low, Doubles high, double divisor, Side side) {
  const Ints used = __builtin_shufflevector(simd::bitsAs<Ints>(low != 0),
                                            simd::bitsAs<Ints>(high != 0), 0, 2, 4, 6);
  if (divisor != 1) {
    low /= divisor;
    high /= divisor;
  }
  return {narrowed(roundedTowardsViolation(low, side), roundedTowardsViolation(high, side)), used};
}

FourEntries readFour(const double* values, double divisor, Side side) {
  return divided(simd::load<Doubles>(values), simd::load<Doubles>(values + 2), divisor, side);
}

FourEntries readFour(const float* values, double divisor, Side side) {
  const Floats four = simd::load(values);
  if (divisor == 1) return {four, four != 0};
  return divided(Doubles{four[0], four[1]}, Doubles{four[2], four[3]}, divisor, side);
}

}  // namespace

RowLoader::RowLoader(const Shape& shape, Side side, size_t storedPiles)
    : cols_(static_cast<size_t>(shape.cols)),
      checker_(shape, side),
      store_{side, shape.cols, shape.rows(side), {}} {
  if (store_.rows == 0) return;
  for (size_t pile = 0; pile < storedPiles; ++pile) piles_.emplace_back(shape, pile);
}

// Keeps the ties that real data has. Dividing by a power of two is exact, so 1 + 1 + 1 still meets
// a b of 3; and a b that no float holds is divided out, so 0.3 still meets 0.3.
RowLoader::Tag RowLoader::scaleOf(double bound) {
  if (bound == 0) return {1, 0};
  const auto bits = simd::bitsAs<uint64_t>(bound);
  const auto power = simd::bitsAs<double>(bits & kExponentBits);
  if ((bits & kExtraBits) != 0 || power == 0) return {bound, 1};
  return {power, static_cast<float>(bound / power)};
}

template <typename Number>
void RowLoader::add(const RowChunk<Number>& chunk, std::span<const uint8_t> piles) {
  begin(chunk);
  const size_t stored = piles_.size();
  const bool skips =
      std::any_of(piles.begin(), piles.end(), [=](uint8_t pile) { return pile >= stored; });
  store(chunk, piles, skips && (chunk.sparse() || !areOrdinary(chunk.values)));
}

template <typename Number>
void RowLoader::store(const RowChunk<Number>& chunk, std::span<const uint8_t> piles,
                      bool checksAll) {
  const bool vectorised = !chunk.sparse() && cols_ >= kLanes;
  const size_t stored = piles_.size();
  Tag tag{};
  double bound = -1;
  for (size_t row = 0; row < chunk.rows(); ++row) {
    const size_t index = piles.empty() ? 0 : piles[row];
    if (index >= stored) {
      if (checksAll) checker_.entries(chunk, row);
      continue;
    }
    if (chunk.bounds[row] != bound) tag = scaleOf(bound = chunk.bounds[row]);
    if (!chunk.people.empty()) tag.person = chunk.people[row];
    if (!chunk.groups.empty()) tag.group = chunk.groups[row];
    BlockBuilder& pile = piles_[index];
    if (!vectorised || !addOrdinaryRow(&chunk.values[row * cols_], tag, pile)) {
      addAnyRow(checker_.entries(chunk, row), tag, pile);
    }
    if (pile.rows() == kBlockRows) store_.blocks.push_back(pile.take());
  }
}

// The fast path. It declines a row with anything to refuse or to clamp, and otherwise stores
// exactly what addAnyRow would.
template <typename Number>
bool RowLoader::addOrdinaryRow(const Number* values, Tag tag, BlockBuilder& pile) {
  float* row = pile.nextDenseRow();
  const size_t cols = cols_;
  const Side side = store_.side;
  Ints odd{};
  Ints nonZeros{};
  const auto convert = [&](size_t column, Ints fresh) {
    const auto [entries, used] = readFour(values + column, tag.divisor, side);
    odd |= used & ~((entries >= kSmallestEntry) & (entries <= kLargestEntry));
    nonZeros -= used & fresh;
    simd::store(row + column, simd::bitsAs<Ints>(entries) & used);  // also turns -0 into 0
  };
  size_t column = 0;
  for (; column + kLanes <= cols; column += kLanes) convert(column, simd::splat(-1));
  // The last four entries overlap those already done.
  const auto overlap = static_cast<int32_t>(column + kLanes - cols);
  if (column < cols) convert(cols - kLanes, Ints{0, 1, 2, 3} >= overlap);
  if (simd::any(odd)) return false;

  const bool sparse = isSparse(static_cast<size_t>(simd::sum(nonZeros)));
  for (size_t first = 0; sparse && first < cols; first += kLanes) {
    if (!simd::any(simd::load<Ints>(row + first))) continue;
    for (size_t j = first; j < std::min(first + kLanes, cols); ++j) {
      if (row[j] != 0) pile.addSparseEntry(j, row[j]);
    }
  }
  pile.endRow(sparse, tag);
  return true;
}

void RowLoader::addAnyRow(std::span<const Entry> entries, Tag tag, BlockBuilder& pile) {
  const bool sparse = isSparse(entries.size());
  const bool packing = store_.side == Side::Packing;
  float* row = sparse ? nullptr : pile.nextDenseRow();
  if (!sparse) std::fill_n(row, cols_, 0.0F);
  for (const auto& [column, value] : entries) {
    double entry = roundedTowardsViolation(Doubles{value / tag.divisor, 0}, store_.side)[0];
    if (entry < kSmallestEntry) entry = packing ? kSmallestEntry : 0;
    // Lowering a packing entry could hide a violation, so that row allows no load at all.
    if (entry > kLargestEntry && packing) tag.limit = 0;
    const auto stored = static_cast<float>(std::min<double>(entry, kLargestEntry));
    if (sparse) {
      pile.addSparseEntry(column, stored);
    } else {
      row[column] = stored;
    }
  }
  pile.endRow(sparse, tag);
}

RowStore RowLoader::finish() {
  require(checker_.complete(), "every row before the solve starts");
  for (BlockBuilder& pile : piles_) {
    if (pile.rows() > 0) store_.blocks.push_back(pile.take());
  }
  piles_.clear();
  return std::move(store_);
}

template void RowLoader::add(const RowChunk<float>&, std::span<const uint8_t>);
template void RowLoader::add(const RowChunk<double>&, std::span<const uint8_t>);
template void RowLoader::store(const RowChunk<float>&, std::span<const uint8_t>, bool);
template void RowLoader::store(const RowChunk<double>&, std::span<const uint8_t>, bool);

}  // namespace plp
