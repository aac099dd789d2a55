#include "kernels/share_sums.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include "kernels/products.h"

namespace plp {
namespace {

using simd::Floats;
using simd::Ints;
using simd::kLanes;

// A row's length is measured in floats: a sum of up to kMaxCols squares, off by a relative
// 2^-24 (kMaxCols + 3) at most, so the length by under 2^-11. Rounding each entry to an integer
// then adds at most sqrt(kMaxCols) / 2 = 50 units, under 2^-14 of kUnit. This covers both.
constexpr double kLengthMargin = LoadTable::kUnit / 1024;
// Lighter rows are skipped: they would not move the answer, and most rows are this light.
constexpr double kLightestWeight = 1.0 / 256;
// kUnit / sqrt 2, rounded down.
constexpr double kTallyUnit = LoadTable::kUnit * 0.70710678;
// Adding 2^23 rounds a float in [0, 2^23) to an integer, which is then its low bits.
constexpr float kRounder = 0x1p23F;

const std::vector<double>& cellLogLoads() {
  static const std::vector<double> logs = [] {
    std::vector<double> middles(LoadTable::kCells);
    for (int cell = 0; cell < LoadTable::kCells; ++cell) {
      const int32_t bits = (2 * (LoadTable::kFirstKey + cell) + 1) << (LoadTable::kShift - 1);
      middles[static_cast<size_t>(cell)] = std::log(double{simd::bitsAs<float>(bits)});
    }
    return middles;
  }();
  return logs;
}

Ints rounded(Floats values) {
  return simd::bitsAs<Ints>(values + kRounder) - simd::bitsAs<int32_t>(kRounder);
}

// Adds one side's rows to its sums, a block at a time.
class ShareAdder {
 public:
  ShareAdder(const RowStore& store, const ShareQuery& query, double edge, const LoadTable& table)
      : cols_(static_cast<size_t>(store.cols)),
        table_(table),
        x_(simd::paddedFloats(query.x / edge)),
        spread_(simd::paddedFloats(query.spread / edge)),
        // With b = 0 and nothing used, a row of either side holds.
        loadOfNothing_(store.side == Side::Packing ? 0 : std::numeric_limits<float>::infinity()),
        // A load of exactly 1 holds, so for packing it belongs to the cell below.
        tieBreak_(store.side == Side::Packing ? 1 : 0),
        shares_(x_.size()),
        recent_(x_.size()),
        sums_(cols_ + 1) {}

  [[gnu::noinline]] void add(const RowBlock& block) {
    blockProducts(block, cols_, x_.data(), products_);
    const size_t speaking = findSpeakingRows(block);
    for (size_t k = 0; k < speaking; ++k) {
      const size_t row = speaking_[k];
      if (row < block.denseRows) {
        addDenseRow(&block.dense[row * cols_], row);
      } else {
        addSparseRow(block, row);
      }
    }
    if (++recentBlocks_ == kBlocksPerCarry) carry();
  }

  const std::vector<int64_t>& sums() {
    carry();
    return sums_;
  }

 private:
  static constexpr int kBlocksPerCarry = 8;
  static_assert(kBlocksPerCarry * kBlockRows * LoadTable::kUnit < 0x1p31);

  // Looks up each row's cell, adds the tallies and lists the rows whose weight is not 0.
  size_t findSpeakingRows(const RowBlock& block) {
    std::copy(block.limits.begin(), block.limits.end(), limits_.begin());
    for (size_t row = 0; row < block.rows(); row += kLanes) {
      const Floats ratio = simd::load(&products_[row]) / simd::load(&limits_[row]);
      const Floats load = ratio >= 0 ? ratio : simd::splat(loadOfNothing_);
      const Ints bits = simd::bitsAs<Ints>(load) - tieBreak_;
      const Ints cell = (bits >> LoadTable::kShift) - LoadTable::kFirstKey;
      simd::store(&cells_[row],
                  simd::min(simd::max(cell, Ints{}), simd::splat(LoadTable::kCells - 1)));
    }
    size_t speaking = 0;
    int32_t tally = 0;
    for (size_t row = 0; row < block.rows(); ++row) {
      const LoadTable::Cell& cell = table_[cells_[row]];
      tally += cell.tally;
      speaking_[speaking] = static_cast<uint32_t>(row);
      speaking += cell.weight > 0 ? 1 : 0;
    }
    sums_[cols_] += tally;
    return speaking;
  }

  [[nodiscard]] float gainOf(size_t row) const {
    return table_[cells_[row]].weight / products_[row];
  }

  // What to multiply a row's weighted shares by. A length that is infinite or NaN, as after an
  // overflow or for a load of 0, silences the row.
  [[nodiscard]] float shortening(size_t row, float squaredLength) const {
    if (!(squaredLength < std::numeric_limits<float>::infinity())) return 0;
    return std::min(1.0F, table_[cells_[row]].maxLength / std::sqrt(squaredLength));
  }

  void addDenseRow(const float* entries, size_t row) {
    const size_t cols = cols_;
    const float* spread = spread_.data();
    float* shares = shares_.data();
    int32_t* recent = recent_.data();
    const float gain = gainOf(row);
    Floats squares{};
    for (size_t j = 0; j < cols; j += kLanes) {
      const Floats share = simd::load(entries + j) * simd::load(spread + j) * gain;
      simd::store(shares + j, share);
      squares += share * share;
    }
    const float factor = shortening(row, simd::sum(squares));
    if (factor == 0) return;
    for (size_t j = 0; j < cols; j += kLanes) {
      simd::store(recent + j,
                  simd::load<Ints>(recent + j) + rounded(simd::load(shares + j) * factor));
    }
  }

  void addSparseRow(const RowBlock& block, size_t row) {
    const float gain = gainOf(row);
    float squares = 0;
    forEachEntry(block, cols_, row, [&](size_t j, float entry) {
      shares_[j] = entry * spread_[j] * gain;
      squares += shares_[j] * shares_[j];
    });
    const float factor = shortening(row, squares);
    if (factor == 0) return;
    forEachEntry(block, cols_, row, [&](size_t j, float /*entry*/) {
      recent_[j] += rounded(simd::splat(shares_[j] * factor))[0];
    });
  }

  void carry() {
    for (size_t j = 0; j < cols_; ++j) sums_[j] += recent_[j];
    std::fill(recent_.begin(), recent_.end(), 0);
    recentBlocks_ = 0;
  }

  size_t cols_;
  const LoadTable& table_;
  std::vector<float> x_;
  std::vector<float> spread_;
  float loadOfNothing_;
  int32_t tieBreak_;
  std::vector<float> shares_;
  std::vector<int32_t> recent_;
  int recentBlocks_ = 0;
  std::vector<int64_t> sums_;
  BlockFloats products_{};
  BlockFloats limits_{};
  std::array<uint32_t, kBlockRows> cells_{};
  std::array<uint32_t, kBlockRows> speaking_{};
};

}  // namespace

LoadTable::LoadTable(const std::function<Response(double)>& respond) {
  const std::vector<double>& logLoads = cellLogLoads();
  cells_.resize(kCells);
  for (size_t cell = 0; cell < cells_.size(); ++cell) {
    const auto [weight, wanted] = respond(logLoads[cell]);
    // Whatever `respond` returns, NaN included, the cell keeps a row within its say.
    const double tally = std::isnan(wanted) ? 0 : std::clamp(wanted, -1.0, 1.0);
    const double maxLength = kUnit * std::sqrt(1 - tally * tally) - kLengthMargin;
    const bool speaks = weight >= kLightestWeight && maxLength > 0;
    cells_[cell] = {speaks ? static_cast<float>(kUnit * std::min(weight, 1e6)) : 0,
                    speaks ? static_cast<float>(maxLength) : 0,
                    static_cast<int32_t>(tally * kTallyUnit)};
  }
}

PrivateSums sumShares(const PrivateRows& rows, const ShareQuery& query) {
  PrivateSums result{{}, std::sqrt(2.0) * LoadTable::kUnit, LoadTable::kUnit};
  for (size_t side = 0; side < rows.sides.size(); ++side) {
    const RowStore& store = rows.sides[side];
    ShareAdder adder(store, query, edgeOf(store.side, rows.tolerance), *query.tables[side]);
    for (const RowBlock& block : store.blocks) {
      if (!query.sample.takes(block)) continue;
      adder.add(block);
      rows.context->worked(2 * workOf(block));
    }
    const std::vector<int64_t>& sums = adder.sums();
    result.values.insert(result.values.end(), sums.begin(), sums.end());
  }
  return result;
}

}  // namespace plp
