#include "kernels/column_block.h"

#include <algorithm>

namespace plp {
namespace {

using simd::Ints;
using simd::kLanes;
using simd::kOctet;

constexpr size_t kTile = kLanes * kLanes;
constexpr int kHalfLane = 16;
constexpr int32_t kLowHalf = (1 << kHalfLane) - 1;
// A weight is split here. A lane then adds 32 products of at most 2^11 * kLargest, under 2^31.
constexpr int kWeightSplit = 11;
static_assert(kBlockRows / kLanes <= 32 && TruncatedSoftmax::kCap == 1 << (2 * kWeightSplit));

// For each lane, the product of the low halves plus that of the high halves.
inline Ints pairProducts(Ints a, Ints b) {
  using Shorts [[maybe_unused]] = int16_t __attribute__((vector_size(16)));
#if defined(__wasm_simd128__)
  return __builtin_wasm_dot_s_i32x4_i16x8(simd::bitsAs<Shorts>(a), simd::bitsAs<Shorts>(b));
#elif defined(__SSE2__)
  return __builtin_ia32_pmaddwd128(simd::bitsAs<Shorts>(a), simd::bitsAs<Shorts>(b));
#else
  return (a & kLowHalf) * (b & kLowHalf) + (a >> kHalfLane) * (b >> kHalfLane);
#endif
}

// The high and the low bits of eight weights, or the sums that they give.
struct Split {
  Ints coarse;
  Ints fine;

  void add(const int32_t* pairs, const Split& weights) {
    const auto entries = simd::load<Ints>(pairs);
    coarse += pairProducts(entries, weights.coarse);
    fine += pairProducts(entries, weights.fine);
  }

  [[nodiscard]] uint64_t total() const {
    const auto widened = [](Ints lanes) {
      const auto halves = simd::bitsAs<simd::Longs>(lanes);
      return (halves << 32U >> 32U) + (halves >> 32U);
    };
    const simd::Longs halves = (widened(coarse) << kWeightSplit) + widened(fine);
    return halves[0] + halves[1];
  }
};

// Where a column's first vector is.
inline size_t startOf(size_t column, size_t octets) {
  return column / kLanes * octets * kTile + column % kLanes * kLanes;
}

inline int32_t rounded(double entry) {
  const double clamped = entry < ColumnBlock::kLargest ? entry : ColumnBlock::kLargest;
  // Adding 2^52 rounds to the nearest integer, which is then the low bits.
  return static_cast<int32_t>(simd::bitsAs<uint64_t>(clamped + 0x1p52) & kLowHalf);
}

}  // namespace

ColumnBlock::ColumnBlock(size_t denseRows, size_t cols)
    : octets_((denseRows + kOctet - 1) / kOctet), pairs_(octets_ * simd::padded(cols) * kLanes) {}

[[gnu::noinline]] ColumnBlock::ColumnBlock(const RowBlock& block, RowNormaliser& normaliser,
                                           double width, Excess excess, BlockInts& met)
    : ColumnBlock(block.denseRows, normaliser.cols()) {
  const double gain = kLargest / width;
  sparse_.reserve(block.sparseValues.size());
  met.fill(0);
  for (size_t row = 0; row < block.rows(); ++row) {
    met[row] = normaliser.read(block, row) ? 0 : 1;
    const std::span<const double> entries = normaliser.entries();
    if (excess == Excess::ZeroTheRow &&
        std::any_of(entries.begin(), entries.end(), [&](double entry) { return entry >= width; })) {
      continue;
    }
    if (row < block.denseRows) {
      int32_t* lane = &pairs_[row / kOctet * kTile + row % kLanes];
      const int half = row % kOctet < kLanes ? 0 : kHalfLane;
      const size_t octets = octets_;
      for (size_t j = 0; j < entries.size(); ++j) {
        lane[startOf(j, octets)] |= rounded(entries[j] * gain) << half;
      }
      continue;
    }
    for (size_t k = 0; k < entries.size(); ++k) {
      sparse_.push_back({static_cast<uint16_t>(row), static_cast<uint16_t>(normaliser.columnOf(k)),
                         static_cast<uint16_t>(rounded(entries[k] * gain))});
    }
  }
}

[[gnu::cold]] ColumnBlock ColumnBlock::ofOneRow(size_t cols, double entry, double width) {
  ColumnBlock block(1, cols);
  for (size_t j = 0; j < cols; ++j) block.pairs_[startOf(j, 1)] = rounded(entry * kLargest / width);
  return block;
}

[[gnu::noinline]] void ColumnBlock::readColumn(size_t column, BlockInts& entries) const {
  const size_t octets = octets_;
  const int32_t* pairs = pairs_.data() + startOf(column, octets);
  for (size_t k = 0; k < octets; ++k) {
    const auto pair = simd::load<Ints>(pairs + k * kTile);
    const Ints high = pair >> kHalfLane;
    simd::store(&entries[k * kOctet], pair - (high << kHalfLane));
    simd::store(&entries[k * kOctet + kLanes], high);
  }
  std::fill(entries.begin() + static_cast<ptrdiff_t>(octets * kOctet), entries.end(), 0);
  for (const SparseEntry& entry : sparse_) {
    if (entry.column == column) entries[entry.row] = entry.value;
  }
}

[[gnu::noinline]] void ColumnBlock::addWeightedColumns(const BlockInts& weights,
                                                       std::span<uint64_t> sums) const {
  for (const SparseEntry& entry : sparse_) {
    sums[entry.column] += static_cast<uint64_t>(weights[entry.row]) * entry.value;
  }
  const size_t octets = octets_;
  if (octets == 0) return;
  std::array<Split, kBlockRows / kOctet> split;
  for (size_t k = 0; k < octets; ++k) {
    const auto low = simd::load<Ints>(&weights[k * kOctet]);
    const auto high = simd::load<Ints>(&weights[k * kOctet + kLanes]);
    const Ints coarse = (low >> kWeightSplit) | ((high >> kWeightSplit) << kHalfLane);
    const Ints lowFine = low - ((low >> kWeightSplit) << kWeightSplit);
    const Ints highFine = high - ((high >> kWeightSplit) << kWeightSplit);
    split[k] = {coarse, lowFine | (highFine << kHalfLane)};
  }
  const int32_t* tile = pairs_.data();
  for (size_t first = 0; first < sums.size(); first += kLanes) {
    std::array<Split, kLanes> four{};
    for (size_t k = 0; k < octets; ++k, tile += kTile) {
      four[0].add(tile, split[k]);
      four[1].add(tile + kLanes, split[k]);
      four[2].add(tile + 2 * kLanes, split[k]);
      four[3].add(tile + 3 * kLanes, split[k]);
    }
    uint64_t* sum = &sums[first];
    sum[0] += four[0].total();
    sum[1] += four[1].total();
    sum[2] += four[2].total();
    sum[3] += four[3].total();
  }
}

}  // namespace plp
