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

// Adds one side's rows to its sums, a block at a time.
class ShareAdder {
 public:
  [[gnu::cold]] ShareAdder(const PrivateRows& rows, Side side, const ShareQuery& query)
      : cols_(rows.cols()),
        byGroup_(query.byGroup),
        placer_(rows, side, query.x, query.respond),
        scale_(simd::paddedFloats(query.scale, edgeOf(side, rows.tolerance))),
        shares_(scale_.size()),
        tallies_(byGroup_ ? rows.groupSizes.size() : 1),
        recent_(tallies_.size() * scale_.size()),
        sums_(recent_.size()) {}

  // `people` is empty if each row is a person.
  [[gnu::noinline]] void add(const RowBlock& block, const std::vector<Worst>& people) {
    placer_.place(block);
    const size_t heard = people.empty() && !byGroup_ ? tallyAll(block) : tallyEach(block, people);
    for (size_t k = 0; k < heard; ++k) {
      const size_t row = heard_[k];
      const float part = 1 / static_cast<float>(placer_.ties(block, row, people));
      int32_t* sums = &recent_[groupOf(block, row) * scale_.size()];
      if (row < block.denseRows) {
        addDenseRow(&block.dense[row * cols_], row, part, sums);
      } else {
        addSparseRow(block, row, part, sums);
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
  size_t tallyEach(const RowBlock& block, const std::vector<Worst>& people) {
    size_t heard = 0;
    for (size_t row = 0; row < block.rows(); ++row) {
      const LoadTable::Cell& cell = placer_.cell(row);
      const uint32_t ties = placer_.ties(block, row, people);
      if (ties == 0) continue;
      tallies_[groupOf(block, row)] += static_cast<uint32_t>(cell.tally) / ties;
      if (cell.weight > 0) heard_[heard++] = static_cast<uint32_t>(row);
    }
    return heard;
  }

  // The same without a branch, for one group in which each row is a person.
  size_t tallyAll(const RowBlock& block) {
    size_t heard = 0;
    int32_t tally = 0;
    for (size_t row = 0; row < block.rows(); ++row) {
      const LoadTable::Cell& cell = placer_.cell(row);
      tally += cell.tally;
      heard_[heard] = static_cast<uint32_t>(row);
      heard += cell.weight > 0 ? 1 : 0;
    }
    tallies_[0] += tally;
    return heard;
  }

  [[nodiscard]] float gainOf(size_t row) const {
    return placer_.cell(row).weight / placer_.product(row);
  }

  // What to multiply a row's weighted shares by. A length that is infinite or NaN, as after an
  // overflow or for a load of 0, silences the row.
  [[nodiscard]] float shortening(size_t row, float squaredLength) const {
    if (!(squaredLength < std::numeric_limits<float>::infinity())) return 0;
    return std::min(1.0F, placer_.cell(row).maxLength / std::sqrt(squaredLength));
  }

  void addDenseRow(const float* entries, size_t row, float part, int32_t* sums) {
    const size_t cols = cols_;
    const float* scale = scale_.data();
    float* shares = shares_.data();
    const float gain = gainOf(row);
    Floats squares{};
    for (size_t j = 0; j < cols; j += kLanes) {
      const Floats share = simd::load(entries + j) * simd::load(scale + j) * gain;
      simd::store(shares + j, share);
      squares += share * share;
    }
    const float factor = part * shortening(row, simd::sum(squares));
    if (factor == 0) return;
    for (size_t j = 0; j < cols; j += kLanes) {
      simd::store(sums + j,
                  simd::load<Ints>(sums + j) + simd::roundedDown(simd::load(shares + j) * factor));
    }
  }

  void addSparseRow(const RowBlock& block, size_t row, float part, int32_t* sums) {
    const float gain = gainOf(row);
    float squares = 0;
    forEachEntry(block, cols_, row, [&](size_t j, float entry) {
      shares_[j] = entry * scale_[j] * gain;
      squares += shares_[j] * shares_[j];
    });
    const float factor = part * shortening(row, squares);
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
  std::array<uint32_t, kBlockRows> heard_{};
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
