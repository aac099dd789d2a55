#include "kernels/share_sums.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <optional>

#include "kernels/load_table.h"

namespace plp {
namespace {

using simd::Floats;
using simd::Ints;
using simd::kLanes;

// The deepest rank among a person's rows, and how many rows have it.
struct Worst {
  uint32_t rank = 0;
  uint32_t ties = 0;
};

// Adds one side's rows to its sums, a block at a time.
class ShareAdder {
 public:
  ShareAdder(const PrivateRows& rows, Side side, const ShareQuery& query)
      : cols_(rows.cols()),
        byGroup_(query.byGroup),
        table_(side, query.respond),
        x_(simd::paddedFloats(query.x / edgeOf(side, rows.tolerance))),
        scale_(simd::paddedFloats(query.scale / edgeOf(side, rows.tolerance))),
        shares_(x_.size()),
        tallies_(byGroup_ ? rows.groupSizes.size() : 1),
        recent_(tallies_.size() * x_.size()),
        sums_(recent_.size()) {}

  [[gnu::noinline]] void findWorst(const RowBlock& block, std::vector<Worst>& people) {
    place(block);
    for (size_t row = 0; row < block.rows(); ++row) {
      Worst& worst = people[block.people[row]];
      const uint32_t rank = table_[cells_[row]].rank;
      if (rank > worst.rank) worst = {rank, 0};
      if (rank == worst.rank) ++worst.ties;
    }
  }

  // `people` is empty if each row is a person.
  [[gnu::noinline]] void add(const RowBlock& block, const std::vector<Worst>& people) {
    place(block);
    const size_t heard = people.empty() && !byGroup_ ? tallyAll(block) : tallyEach(block, people);
    for (size_t k = 0; k < heard; ++k) {
      const size_t row = heard_[k];
      const float part = people.empty() ? 1 : partOf(people[block.people[row]]);
      int32_t* sums = &recent_[groupOf(block, row) * x_.size()];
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
      std::copy_n(&sums_[group * x_.size()], cols_, &values[group * stride + first]);
      values[(group + 1) * stride - 1] += tallies_[group];
    }
  }

 private:
  static constexpr int kBlocksPerCarry = 8;
  static_assert(kBlocksPerCarry * kBlockRows * LoadTable::kUnit < 0x1p31);

  static float partOf(const Worst& worst) { return 1 / static_cast<float>(worst.ties); }

  [[nodiscard]] size_t groupOf(const RowBlock& block, size_t row) const {
    return byGroup_ ? block.groupOf(row) : 0;
  }

  void place(const RowBlock& block) {
    blockProducts(block, cols_, x_.data(), products_);
    table_.lookUp(block, products_, cells_);
  }

  // Adds the tallies and lists the rows whose weight is not 0.
  size_t tallyEach(const RowBlock& block, const std::vector<Worst>& people) {
    size_t heard = 0;
    for (size_t row = 0; row < block.rows(); ++row) {
      const LoadTable::Cell& cell = table_[cells_[row]];
      const Worst worst = people.empty() ? Worst{cell.rank, 1} : people[block.people[row]];
      if (cell.rank != worst.rank) continue;
      tallies_[groupOf(block, row)] += static_cast<uint32_t>(cell.tally) / worst.ties;
      if (cell.weight > 0) heard_[heard++] = static_cast<uint32_t>(row);
    }
    return heard;
  }

  // The same without a branch, for one group in which each row is a person.
  size_t tallyAll(const RowBlock& block) {
    size_t heard = 0;
    int32_t tally = 0;
    for (size_t row = 0; row < block.rows(); ++row) {
      const LoadTable::Cell& cell = table_[cells_[row]];
      tally += cell.tally;
      heard_[heard] = static_cast<uint32_t>(row);
      heard += cell.weight > 0 ? 1 : 0;
    }
    tallies_[0] += tally;
    return heard;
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
  LoadTable table_;
  std::vector<float> x_;
  std::vector<float> scale_;
  std::vector<float> shares_;
  std::vector<int64_t> tallies_;
  std::vector<int32_t> recent_;
  int recentBlocks_ = 0;
  std::vector<int64_t> sums_;
  BlockFloats products_{};
  LoadTable::BlockCells cells_{};
  std::array<uint32_t, kBlockRows> heard_{};
};

}  // namespace

[[gnu::cold]] PrivateSums sumShares(const PrivateRows& rows, const ShareQuery& query) {
  const size_t sides = rows.sides.size();
  std::array<std::optional<ShareAdder>, 2> adders;
  std::vector<Worst> people(rows.groupOfPerson.size());
  for (size_t side = 0; side < sides; ++side) {
    adders[side].emplace(rows, rows.sides[side].side, query);
    for (const RowBlock& block : rows.sides[side].blocks) {
      if (people.empty() || !query.sample.takes(block.pile)) continue;
      adders[side]->findWorst(block, people);
      rows.context->worked(workOf(block));
    }
  }
  const size_t stride = sides * rows.cols() + 1;
  PrivateSums result{std::vector<int64_t>(stride * (query.byGroup ? rows.groupSizes.size() : 1)),
                     rows.reach() * LoadTable::kUnit, LoadTable::kUnit};
  for (size_t side = 0; side < sides; ++side) {
    for (const RowBlock& block : rows.sides[side].blocks) {
      if (!query.sample.takes(block.pile)) continue;
      adders[side]->add(block, people);
      rows.context->worked(2 * workOf(block));
    }
    adders[side]->addTo(result.values, side * rows.cols(), stride);
  }
  return result;
}

}  // namespace plp
