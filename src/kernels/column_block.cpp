#include "kernels/column_block.h"

#include <algorithm>

namespace plp {
namespace {

using simd::Ints;
using simd::kLanes;

constexpr int kHalfLane = 16;
constexpr int32_t kLowHalf = (1 << kHalfLane) - 1;
// A weight is split here. A lane then adds 32 products of at most 2^11 * kLargest, under 2^31.
constexpr int kWeightSplit = 11;
static_assert(kBlockRows / kLanes <= 32 && TruncatedSoftmax::kCap == 1 << (2 * kWeightSplit));

// For each lane, the product of the low halves plus that of the high halves.
Ints pairProducts(Ints a, Ints b) {
  using Shorts [[maybe_unused]] = int16_t __attribute__((vector_size(16)));
#if defined(__wasm_simd128__)
  return __builtin_wasm_dot_s_i32x4_i16x8(simd::bitsAs<Shorts>(a), simd::bitsAs<Shorts>(b));
#elif defined(__SSE2__)
  return __builtin_ia32_pmaddwd128(simd::bitsAs<Shorts>(a), simd::bitsAs<Shorts>(b));
#else
  return (a & kLowHalf) * (b & kLowHalf) + (a >> kHalfLane) * (b >> kHalfLane);
#endif
}

// Two sums of two non-negative lanes each.
simd::Longs widened(Ints lanes) {
  const auto halves = simd::bitsAs<simd::Longs>(lanes);
  return (halves & 0xFFFFFFFFU) + (halves >> 32U);
}

int32_t rounded(double shareOfWidth) {
  constexpr double kLargest = ColumnBlock::kLargest;
  // Adding 2^52 rounds to the nearest integer, which is then the low bits. A NaN is clamped too.
  const double entry = shareOfWidth < 1 ? shareOfWidth * kLargest : kLargest;
  return static_cast<int32_t>(simd::bitsAs<uint64_t>(entry + 0x1p52) & kLowHalf);
}

}  // namespace

[[gnu::noinline]] ColumnBlock::ColumnBlock(const RowStore& store, const RowBlock& block,
                                           const Normalisation& normalisation, double width,
                                           Excess excess, BlockInts& met)
    : pairsPerColumn_((block.denseRows + 2 * kLanes - 1) / (2 * kLanes) * kLanes),
      pairs_(pairsPerColumn_ * static_cast<size_t>(store.cols)) {
  const bool hasBase = (normalisation.base > 0).any();
  const double perWidth = 1 / width;
  sparse_.reserve(block.sparseValues.size());
  met.fill(0);
  for (size_t row = 0; row < block.rows(); ++row) {
    const auto forEach = [&](auto visit) {
      return forEachNormalisedEntry(store, block, row, normalisation, hasBase, visit);
    };
    bool zeroed = false;
    if (excess == Excess::ZeroTheRow) {
      forEach([&](size_t /*column*/, double entry) { zeroed = zeroed || entry >= width; });
    }
    if (zeroed) continue;
    const bool dense = row < block.denseRows;
    const size_t lane = row / (2 * kLanes) * kLanes + row % kLanes;
    const int shift = row / kLanes % 2 == 0 ? 0 : kHalfLane;
    const bool open = forEach([&](size_t column, double entry) {
      const int32_t value = rounded(entry * perWidth);
      if (dense) {
        pairs_[column * pairsPerColumn_ + lane] |= value << shift;
      } else {
        sparse_.push_back({static_cast<uint16_t>(row), static_cast<uint16_t>(column),
                           static_cast<uint16_t>(value)});
      }
    });
    met[row] = open ? 0 : 1;
  }
}

ColumnBlock::ColumnBlock(size_t cols, double entry, double width)
    : pairsPerColumn_(kLanes), pairs_(kLanes * cols) {
  for (size_t j = 0; j < cols; ++j) pairs_[j * kLanes] = rounded(entry / width);
}

[[gnu::noinline]] void ColumnBlock::readColumn(size_t column, BlockInts& entries) const {
  const size_t count = pairsPerColumn_;
  const int32_t* pairs = pairs_.data() + column * count;
  for (size_t k = 0; k < count; k += kLanes) {
    const auto pair = simd::load<Ints>(pairs + k);
    simd::store(&entries[2 * k], pair & kLowHalf);
    simd::store(&entries[2 * k + kLanes], pair >> kHalfLane);
  }
  for (size_t row = 2 * count; row < kBlockRows; row += kLanes) simd::store(&entries[row], Ints{});
  for (const SparseEntry& entry : sparse_) {
    if (entry.column == column) entries[entry.row] = entry.value;
  }
}

[[gnu::noinline]] void ColumnBlock::addWeightedColumns(const BlockInts& weights,
                                                       std::span<uint64_t> sums) const {
  for (const SparseEntry& entry : sparse_) {
    sums[entry.column] += static_cast<uint64_t>(weights[entry.row]) * entry.value;
  }
  const size_t vectors = pairsPerColumn_ / kLanes;
  if (vectors == 0) return;
  std::array<Ints, kBlockRows / kLanes / 2> coarse;
  std::array<Ints, kBlockRows / kLanes / 2> fine;
  for (size_t k = 0; k < vectors; ++k) {
    constexpr int32_t kFineBits = (1 << kWeightSplit) - 1;
    const auto low = simd::load<Ints>(&weights[2 * kLanes * k]);
    const auto high = simd::load<Ints>(&weights[2 * kLanes * k + kLanes]);
    coarse[k] = (low >> kWeightSplit) | ((high >> kWeightSplit) << kHalfLane);
    fine[k] = (low & kFineBits) | ((high & kFineBits) << kHalfLane);
  }
  const int32_t* pairs = pairs_.data();
  for (uint64_t& sum : sums) {
    Ints coarseSum{};
    Ints fineSum{};
    for (size_t k = 0; k < vectors; ++k, pairs += kLanes) {
      const auto pair = simd::load<Ints>(pairs);
      coarseSum += pairProducts(pair, coarse[k]);
      fineSum += pairProducts(pair, fine[k]);
    }
    const simd::Longs halves = (widened(coarseSum) << kWeightSplit) + widened(fineSum);
    sum += halves[0] + halves[1];
  }
}

}  // namespace plp
