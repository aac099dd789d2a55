#include "kernels/share_sums.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include "kernels/worst_rows.h"

namespace plp {
namespace {

using simd::Floats;
using simd::Ints;
using simd::kLanes;
using simd::kOctet;

// Adds one side's rows to its sums, a block at a time.
class ShareAdder {
 public:
  [[gnu::cold]] ShareAdder(const PrivateRows& rows, Side side, const ShareQuery& query)
      : cols_(rows.cols()),
        byGroup_(query.byGroup),
        placer_(rows, side, query.x, query.respond),
        scale_(simd::paddedFloats(query.scale, edgeOf(side, rows.tolerance))),
        shares_(kLanes * scale_.size()),
        tallies_(byGroup_ ? rows.groupSizes.size() : 1),
        recent_(tallies_.size() * scale_.size()),
        sums_(recent_.size()) {}

  // `people` is empty if each row is a person.
  [[gnu::noinline]] void add(const RowBlock& block, const std::vector<Worst>& people) {
    placer_.place(block);
    const size_t heard = tally(block, people);
    size_t dense = heard;
    for (; dense > 0 && heard_[dense - 1] >= block.denseRows; --dense)
      addSparseRow(block, heard_[dense - 1], people);
    for (size_t k = 0; k < dense; k += kLanes) {
      const std::span<const uint32_t> rows(&heard_[k], std::min(kLanes, dense - k));
      if (block.floats != nullptr) {
        addDenseRows(block, FloatEntries{block.floats}, rows, people);
      } else {
        addDenseRows(block, RoughEntries{block.halves.high}, rows, people);
      }
    }
    if (++recentBlocks_ == kBlocksPerCarry) carry();
  }

  // Adds to the result, in which this side's sums start at `first` in each group's `stride`.
  void addTo(std::vector<int64_t>& values, size_t first, size_t stride) {
    carry();
    for (size_t group = 0; group < tallies_.size(); ++group) {
      std::copy_n(&sums_[group * scale_.size()], cols_, &values[group * stride + first]);
      values[(group + 1) * stride - 1] += tallies_[group];
    }
  }

 private:
  static constexpr int kBlocksPerCarry = 8;
  static_assert(kBlocksPerCarry * kBlockRows * LoadTable::kUnit < 0x1p31);

  [[nodiscard]] size_t groupOf(const RowBlock& block, size_t row) const {
    return byGroup_ ? block.groupOf(row) : 0;
  }

  // Adds the tallies and lists the rows whose weight is not 0.
  [[gnu::noinline]] size_t tally(const RowBlock& block, const std::vector<Worst>& people) {
    const size_t loud = placer_.listLoud(block, heard_);
    size_t heard = 0;
    for (size_t k = 0; k < loud; ++k) {
      const uint32_t row = heard_[k];
      const LoadTable::Cell& cell = placer_.cell(row);
      const uint32_t ties = placer_.ties(block, row, people);
      if (ties == 0) continue;
      tallies_[groupOf(block, row)] += static_cast<uint32_t>(cell.tally) / ties;
      heard_[heard] = row;
      heard += cell.weight > 0 ? 1 : 0;
    }
    return heard;
  }

  // What to multiply rows' weighted shares by. A length that is infinite or NaN, as after an
  // overflow or for a load of 0, silences the row.
  static Floats shortening(Floats maxLengths, Floats squaredLengths) {
    const Floats factors = simd::min(simd::splat(1.0F), maxLengths / simd::sqrt(squaredLengths));
    return squaredLengths < std::numeric_limits<float>::infinity() ? factors : Floats{};
  }

  [[nodiscard]] float partOf(const RowBlock& block, size_t row,
                             const std::vector<Worst>& people) const {
    return people.empty() ? 1 : 1 / static_cast<float>(placer_.ties(block, row, people));
  }

  // Up to four rows at once, so that their latencies overlap. Each has the same arithmetic, in
  // which the others take no part. Places to spare repeat the first row, with no weight.
  template <typename Entries>
  [[gnu::noinline]] void addDenseRows(const RowBlock& block, Entries all,
                                      std::span<const uint32_t> rows,
                                      const std::vector<Worst>& people) {
    const size_t count = rows.size();
    const size_t cols = cols_;
    const float* scale = scale_.data();
    std::array<uint32_t, kLanes> four{};
    std::array<Entries, kLanes> entries{};
    Floats weights{};
    Floats products{};
    Floats maxLengths{};
    simd::forEachLane([&](size_t k) {
      const uint32_t row = four[k] = rows[k < count ? k : 0];
      entries[k] = all.from(row * cols);
      weights[k] = k < count ? placer_.cell(row).weight : 0;
      products[k] = placer_.product(row);
      maxLengths[k] = placer_.cell(row).maxLength;
    });
    const Floats gains = weights / products;
    std::array<Floats, kLanes> squares{};
    float* shares = shares_.data();
    for (size_t j = 0; j < cols; j += kOctet, shares += kLanes * kOctet) {
      const Eight scales = FloatEntries{scale}.eight(j);
      simd::forEachLane([&](size_t k) {
        const Eight eight = entries[k].eight(j);
        const Floats first = eight.first * scales.first * gains[k];
        const Floats second = eight.second * scales.second * gains[k];
        simd::store(shares + k * kLanes, first);
        simd::store(shares + (kLanes + k) * kLanes, second);
        squares[k] += first * first + second * second;
      });
    }
    Floats factors =
        shortening(maxLengths, simd::sums(squares[0], squares[1], squares[2], squares[3]));
    if (!people.empty())
      simd::forEachLane([&](size_t k) { factors[k] *= partOf(block, four[k], people); });
    if (!byGroup_ && !simd::any(factors == 0)) return addTogether(factors);
    for (size_t k = 0; k < count; ++k) {
      if (factors[k] > 0) addOne(k, factors[k], &recent_[groupOf(block, rows[k]) * scale_.size()]);
    }
  }

  // `shares_` has four columns of each of four rows, and then the next four columns.
  [[gnu::noinline]] void addOne(size_t place, float factor, int32_t* sums) {
    const float* shares = &shares_[place * kLanes];
    for (const int32_t* end = sums + cols_; sums < end; sums += kLanes, shares += kLanes * kLanes) {
      simd::store(sums, simd::load<Ints>(sums) + simd::roundedDown(simd::load(shares) * factor));
    }
  }

  // As addOne for each of the four.
  void addTogether(Floats factors) {
    const float* shares = shares_.data();
    int32_t* sums = recent_.data();
    for (const int32_t* end = sums + cols_; sums < end; sums += kLanes, shares += kLanes * kLanes) {
      auto sum = simd::load<Ints>(sums);
      simd::forEachLane([&](size_t k) {
        sum += simd::roundedDown(simd::load(shares + k * kLanes) * factors[k]);
      });
      simd::store(sums, sum);
    }
  }

  [[gnu::noinline]] void addSparseRow(const RowBlock& block, size_t row,
                                      const std::vector<Worst>& people) {
    int32_t* sums = &recent_[groupOf(block, row) * scale_.size()];
    const LoadTable::Cell& cell = placer_.cell(row);
    const float gain = cell.weight / placer_.product(row);
    float squares = 0;
    forEachEntry(block, cols_, row, [&](size_t j, float entry) {
      shares_[j] = entry * scale_[j] * gain;
      squares += shares_[j] * shares_[j];
    });
    const float factor = partOf(block, row, people) *
                         shortening(simd::splat(cell.maxLength), simd::splat(squares))[0];
    if (factor == 0) return;
    forEachEntry(block, cols_, row, [&](size_t j, float /*entry*/) {
      sums[j] += simd::roundedDown(simd::splat(shares_[j] * factor))[0];
    });
  }

  void carry() {
    for (size_t k = 0; k < sums_.size(); ++k) sums_[k] += recent_[k];
    std::fill(recent_.begin(), recent_.end(), 0);
    recentBlocks_ = 0;
  }

  size_t cols_;
  bool byGroup_;
  RowPlacer placer_;
  std::vector<float> scale_;
  std::vector<float> shares_;
  std::vector<int64_t> tallies_;
  std::vector<int32_t> recent_;
  int recentBlocks_ = 0;
  std::vector<int64_t> sums_;
  RowList heard_{};
};

}  // namespace

[[gnu::cold]] PrivateSums sumShares(const PrivateRows& rows, const ShareQuery& query) {
  const size_t sides = rows.sides.size();
  const std::vector<Worst> people = findWorstRows(rows, query.x, query.sample);
  const size_t stride = sides * rows.cols() + 1;
  PrivateSums result{std::vector<int64_t>(stride * (query.byGroup ? rows.groupSizes.size() : 1)),
                     rows.reach() * LoadTable::kUnit, LoadTable::kUnit,
                     PrivateRows::pilesIn(query.sample)};
  for (size_t side = 0; side < sides; ++side) {
    ShareAdder adder(rows, rows.sides[side].side, query);
    for (const RowBlock& block : rows.sides[side].blocks) {
      if (!query.sample.takes(block.pile)) continue;
      adder.add(block, people);
      rows.context->worked(2 * workOf(block));
    }
    adder.addTo(result.values, side * rows.cols(), stride);
  }
  return result;
}

}  // namespace plp
