#include "kernels/row_loader.h"

#include <algorithm>
#include <type_traits>
#include <utility>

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

// A power of two, so that a random byte picks one fairly. Piles keep thousands of rows each, and
// their unfinished blocks take at most 8 MB.
size_t pilesFor(size_t rows, size_t cols) {
  size_t piles = 32;
  while (piles > 1 && (rows < 2048 * piles || piles * cols > 16384)) piles /= 2;
  return piles;
}

}  // namespace

RowLoader::RowLoader(const Shape& shape, Side side, ByteSource dealer)
    : cols_(static_cast<size_t>(shape.cols)),
      checker_(shape, side),
      store_{side, shape.cols, shape.rows(side), {}},
      dealer_(std::move(dealer)) {
  const auto rows = static_cast<size_t>(store_.rows);
  if (dealer_) store_.piles = pilesFor(rows, cols_);
  for (size_t pile = 0; pile < store_.piles; ++pile) piles_.emplace_back(cols_, pile);
  store_.blocks.reserve(rows / kBlockRows + store_.piles);
}

BlockBuilder& RowLoader::nextPile() {
  if (store_.piles == 1) return piles_[0];
  if (dealt_ == deal_.size()) {
    dealer_(deal_);
    dealt_ = 0;
  }
  return piles_[deal_[dealt_++] & (store_.piles - 1)];
}

// Keeps the ties that real data has. Dividing by a power of two is exact, so 1 + 1 + 1 still meets
// a b of 3; and a b that no float holds is divided out, so 0.3 still meets 0.3.
RowLoader::Scale RowLoader::scaleOf(double bound) {
  if (bound == 0) return {1, 0};
  const auto bits = simd::bitsAs<uint64_t>(bound);
  const auto power = simd::bitsAs<double>(bits & kExponentBits);
  if ((bits & kExtraBits) != 0 || power == 0) return {bound, 1};
  return {power, static_cast<float>(bound / power)};
}

template <typename Number>
void RowLoader::add(const RowChunk<Number>& chunk) {
  checker_.begin(chunk);
  const bool vectorised = !chunk.sparse() && cols_ >= kLanes;
  Scale scale{};
  for (size_t row = 0; row < chunk.rows(); ++row) {
    if (row == 0 || chunk.bounds[row] != chunk.bounds[row - 1]) scale = scaleOf(chunk.bounds[row]);
    BlockBuilder& pile = nextPile();
    if (!vectorised || !addOrdinaryRow(&chunk.values[row * cols_], scale, pile)) {
      addAnyRow(checker_.entries(chunk, row), scale, pile);
    }
    if (pile.rows() == kBlockRows) store_.blocks.push_back(pile.take());
  }
}

// The fast path. It declines a row with anything to refuse or to clamp, and otherwise stores
// exactly what addAnyRow would.
template <typename Number>
bool RowLoader::addOrdinaryRow(const Number* values, Scale scale, BlockBuilder& pile) {
  float* row = pile.nextDenseRow();
  const size_t cols = cols_;
  const Side side = store_.side;
  Ints odd{};
  Ints nonZeros{};
  const auto convert = [&](size_t column, Ints fresh) {
    const auto [entries, used] = readFour(values + column, scale.divisor, side);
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
  pile.endRow(sparse, scale.limit);
  return true;
}

void RowLoader::addAnyRow(std::span<const Entry> entries, Scale scale, BlockBuilder& pile) {
  const bool sparse = isSparse(entries.size());
  const bool packing = store_.side == Side::Packing;
  float* row = sparse ? nullptr : pile.nextDenseRow();
  if (!sparse) std::fill_n(row, cols_, 0.0F);
  for (const auto& [column, value] : entries) {
    double entry = roundedTowardsViolation(Doubles{value / scale.divisor, 0}, store_.side)[0];
    if (entry < kSmallestEntry) entry = packing ? kSmallestEntry : 0;
    // Lowering a packing entry could hide a violation, so that row allows no load at all.
    if (entry > kLargestEntry && packing) scale.limit = 0;
    const auto stored = static_cast<float>(std::min<double>(entry, kLargestEntry));
    if (sparse) {
      pile.addSparseEntry(column, stored);
    } else {
      row[column] = stored;
    }
  }
  pile.endRow(sparse, scale.limit);
}

RowStore RowLoader::finish() {
  require(checker_.complete(), "every row before the solve starts");
  for (BlockBuilder& pile : piles_) {
    if (pile.rows() > 0) store_.blocks.push_back(pile.take());
  }
  piles_.clear();
  return std::move(store_);
}

template void RowLoader::add(const RowChunk<float>&);
template void RowLoader::add(const RowChunk<double>&);

}  // namespace plp
