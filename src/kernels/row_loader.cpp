#include "kernels/row_loader.h"

#include <algorithm>
#include <bit>
#include <numeric>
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
using simd::Words;

// The bits of a double that a float lacks, and those of its exponent.
constexpr uint64_t kExtraBits = (uint64_t{1} << 29) - 1;
constexpr uint64_t kExponentBits = uint64_t{0x7FF} << 52;

// Rounds non-negative doubles to float precision towards violation: up for packing, else down.
Doubles roundedTowardsViolation(Doubles values, Side side) {
  const uint64_t carry = side == Side::Packing ? kExtraBits : 0;
  return simd::bitsAs<Doubles>((simd::bitsAs<Longs>(values) + carry) & ~kExtraBits);
}

struct FourEntries {
  Floats entries;
  Ints unused;  // the caller's value is 0
};

template <typename Divide>
FourEntries readFour(Doubles low, Doubles high, Side side, Divide divide) {
  return {simd::narrowed(roundedTowardsViolation(divide(low), side),
                         roundedTowardsViolation(divide(high), side)),
          __builtin_shufflevector(simd::bitsAs<Ints>(low == 0), simd::bitsAs<Ints>(high == 0), 0, 2,
                                  4, 6)};
}

constexpr size_t kDeclined = SIZE_MAX;

// Writes what `read` gives for each four columns, and returns how many values are not 0.
template <typename Read>
[[gnu::always_inline]] inline size_t writeRow(float* row, size_t cols, Read read) {
  // As unsigned integers, floats from 0 up keep their order, and all others lie above them.
  Words least = ~Words{};
  Words most{};
  Ints zeros{};
  const auto write = [&](size_t column, Ints fresh) {
    const auto [entries, unused] = read(column);
    const auto bits =
        simd::bitsAs<Words>(simd::bitsAs<Ints>(entries) & ~unused);  // also turns -0 into 0
    least = simd::min(least, simd::bitsAs<Words>(simd::bitsAs<Ints>(entries) | unused));
    most = simd::max(most, bits);
    zeros -= unused & fresh;
    simd::store(row + column, bits);
  };
  size_t column = 0;
  for (; column + kLanes <= cols; column += kLanes) write(column, simd::splat(-1));
  // The last four entries overlap those already done.
  const auto overlap = static_cast<int32_t>(column + kLanes - cols);
  if (column < cols) write(cols - kLanes, Ints{0, 1, 2, 3} >= overlap);
  const bool odd = simd::any((least < simd::bitsAs<uint32_t>(kSmallestEntry)) |
                             (most > simd::bitsAs<uint32_t>(kLargestEntry)));
  return odd ? kDeclined : cols - static_cast<size_t>(simd::sum(zeros));
}

// The fast paths. They decline a row with anything to refuse or to clamp, and otherwise write
// exactly what addAnyRow would. `inverse` is that of the divisor if it is a power of two that
// floats hold, and otherwise 0. A product with it is exact unless it leaves the range of entries.
[[gnu::always_inline]] inline size_t writeOrdinaryRow(const float* values, double divisor,
                                                      float inverse, Side side, float* row,
                                                      size_t cols) {
  if (inverse != 0) {
    return writeRow(row, cols, [=](size_t column) {
      const Floats four = simd::load(values + column);
      return FourEntries{four * inverse, four == 0};
    });
  }
  return writeRow(row, cols, [=](size_t column) {
    const Floats four = simd::load(values + column);
    return readFour(Doubles{four[0], four[1]}, Doubles{four[2], four[3]}, side,
                    [=](Doubles two) { return two / divisor; });
  });
}

[[gnu::always_inline]] inline size_t writeOrdinaryRow(const double* values, double divisor,
                                                      double inverse, Side side, float* row,
                                                      size_t cols) {
  const auto write = [=](auto divide) {
    return writeRow(row, cols, [=](size_t column) {
      return readFour(simd::load<Doubles>(values + column),
                      simd::load<Doubles>(values + column + 2), side, divide);
    });
  };
  return inverse != 0 ? write([=](Doubles two) { return two * inverse; })
                      : write([=](Doubles two) { return two / divisor; });
}

float exactInverse(double divisor) {
  const bool power = (simd::bitsAs<uint64_t>(divisor) & ~kExponentBits) == 0;
  return power && divisor >= kSmallestEntry && divisor <= kLargestEntry
             ? static_cast<float>(1 / divisor)
             : 0;
}

}  // namespace

std::span<uint32_t> RowPicker::all(size_t rows) {
  if (rows_.size() < rows) rows_ = Buffer<uint32_t>(rows);
  std::iota(rows_.data(), rows_.data() + rows, 0);
  return {rows_.data(), rows};
}

[[gnu::noinline]] std::span<uint32_t> RowPicker::inPiles(std::span<const uint8_t> piles,
                                                         size_t stored) {
  if (rows_.size() < piles.size()) rows_ = Buffer<uint32_t>(piles.size());
  uint32_t* rows = rows_.data();
  size_t count = 0;
  for (uint32_t row = 0; row < piles.size(); ++row) {
    rows[count] = row;
    count += piles[row] < stored ? 1 : 0;
  }
  return {rows, count};
}

RowLoader::RowLoader(const Shape& shape, Side side, size_t storedPiles, Storage storage)
    : cols_(static_cast<size_t>(shape.cols)),
      checker_(shape, side),
      store_{side, shape.cols, shape.rows(side), {}, storage} {
  if (store_.rows == 0) return;
  for (size_t pile = 0; pile < storedPiles; ++pile) piles_.emplace_back(shape, pile, storage);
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
  const std::span<const uint32_t> rows =
      piles.empty() ? picker_.all(chunk.rows()) : picker_.inPiles(piles, piles_.size());
  if (rows.size() < chunk.rows()) checker_.checkEntries(chunk);
  // Short calls let the JavaScript engine change to optimised code early.
  for (size_t first = 0; first < rows.size(); first += kBlockRows) {
    store(chunk, rows.subspan(first, std::min(kBlockRows, rows.size() - first)), piles);
  }
}

template <typename Number>
[[gnu::noinline]] void RowLoader::store(const RowChunk<Number>& chunk,
                                        std::span<const uint32_t> rows,
                                        std::span<const uint8_t> piles) {
  const size_t cols = cols_;
  const Side side = store_.side;
  const bool vectorised = !chunk.sparse() && cols >= kLanes;
  Tag tag{};
  double bound = -1;
  float inverse = 0;
  for (const uint32_t row : rows) {
    if (chunk.bounds[row] != bound) {
      tag = scaleOf(bound = chunk.bounds[row]);
      inverse = exactInverse(tag.divisor);
    }
    if (!chunk.people.empty()) tag.person = chunk.people[row];
    if (!chunk.groups.empty()) tag.group = chunk.groups[row];
    BlockBuilder& pile = piles_[piles.empty() ? 0 : piles[row]];
    const size_t nonZeros = vectorised ? writeOrdinaryRow(&chunk.values[row * cols], tag.divisor,
                                                          inverse, side, pile.nextDenseRow(), cols)
                                       : kDeclined;
    if (nonZeros == kDeclined) {
      addAnyRow(checker_.entries(chunk, row), tag, pile);
    } else if (isSparse(nonZeros)) {
      addSparseRow(pile.nextDenseRow(), tag, pile);
    } else {
      pile.endDenseRow(tag);
    }
    if (pile.rows() == kBlockRows) store_.blocks.push_back(pile.take());
  }
}

[[gnu::noinline]] void RowLoader::addSparseRow(const float* row, Tag tag,
                                               BlockBuilder& pile) const {
  for (size_t first = 0; first < cols_; first += kLanes) {
    for (uint32_t used = simd::bitsOf(simd::load<Ints>(row + first) != 0); used != 0;
         used &= used - 1) {
      const size_t column = first + std::countr_zero(used);
      if (column < cols_) pile.addSparseEntry(column, row[column]);
    }
  }
  pile.endSparseRow(tag);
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
  sparse ? pile.endSparseRow(tag) : pile.endDenseRow(tag);
}

RowStore RowLoader::finish() {
  require(checker_.complete(), "every row before the solve starts");
  // Pile after pile, as they lie in memory.
  std::vector<RowBlock> blocks = takeFullBlocks();
  store_.blocks.reserve(blocks.size() + piles_.size());
  for (size_t pile = 0; pile < piles_.size(); ++pile) {
    for (RowBlock& block : blocks) {
      if (block.pile == pile) store_.blocks.push_back(std::move(block));
    }
    if (piles_[pile].rows() > 0) store_.blocks.push_back(piles_[pile].take());
  }
  piles_.clear();
  return std::move(store_);
}

template void RowLoader::add(const RowChunk<float>&, std::span<const uint8_t>);
template void RowLoader::add(const RowChunk<double>&, std::span<const uint8_t>);
template void RowLoader::store(const RowChunk<float>&, std::span<const uint32_t>,
                               std::span<const uint8_t>);
template void RowLoader::store(const RowChunk<double>&, std::span<const uint32_t>,
                               std::span<const uint8_t>);

}  // namespace plp
