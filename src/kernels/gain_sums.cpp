#include "kernels/gain_sums.h"

#include <algorithm>

#include "kernels/worst_rows.h"
#include "problem/error.h"

namespace plp {
namespace {

using simd::Floats;
using simd::kLanes;

constexpr size_t kVectors = GainQuery::kDraws / kLanes;
using ForEachDraw = std::array<Floats, kVectors>;

// A load this near its bound is at it: sums of floats are not exact.
constexpr float kTie = 1e-5F;
// Far more than the rounding of a length in doubles.
constexpr double kSafeUnit = LoadTable::kUnit * (1 - 1e-9);

class GainAdder {
 public:
  [[gnu::cold]] GainAdder(const PrivateRows& rows, Side side, const GainQuery& query)
      : cols_(rows.cols()),
        query_(query),
        packing_(side == Side::Packing),
        placer_(rows, side, query.mean, ignoreAll),
        off_(simd::paddedFloats(query.off, edgeOf(side, rows.tolerance))),
        on_(simd::paddedFloats(query.on, edgeOf(side, rows.tolerance))),
        draws_(cols_),
        gains_(cols_) {
    for (size_t draw = 0; draw < GainQuery::kDraws; ++draw) {
      const std::vector<float> x = simd::paddedFloats(query.draws[draw], edgeOf(side, rows.tolerance));
      for (size_t j = 0; j < cols_; ++j) draws_[j][draw / kLanes][draw % kLanes] = x[j];
    }
  }

  // This side's sums start at `first` in each group's `stride`.
  [[gnu::noinline]] void add(const RowBlock& block, const std::vector<Worst>& people,
                             std::vector<int64_t>& sums, size_t first, size_t stride) {
    if (!people.empty()) placer_.place(block);
    for (size_t row = 0; row < block.rows(); ++row) {
      const uint32_t ties = placer_.ties(block, row, people);
      if (ties == 0) continue;
      int64_t* group = &sums[query_.byGroup ? block.groupOf(row) * stride : 0];
      addRow(block, row, kSafeUnit / ties, group + first, group[stride - 1]);
    }
  }

 private:
  // 1 where a packing load is past its bound, or a covering load has reached it.
  [[nodiscard]] Floats crossed(Floats loads) const {
    return loads > (packing_ ? 1 + kTie : 1 - kTie) ? simd::splat(1.0F) : Floats{};
  }

  // The same, with credit for part of the way: to the bound for covering, to twice it for packing.
  [[nodiscard]] Floats progress(Floats loads) const {
    const Floats way = simd::min(simd::max(packing_ ? loads - 1 : loads, Floats{}), simd::splat(1.0F));
    return way + static_cast<float>(query_.hardness) * (crossed(loads) - way);
  }

  void addRow(const RowBlock& block, size_t row, double unit, int64_t* sums, int64_t& tallies) {
    // With b = 0, any load is far past the bound.
    const float perLimit = block.limits[row] > 0 ? 1 / block.limits[row] : 0x1p60F;
    if (block.limits[row] == 0 && !packing_) return;
    ForEachDraw loads{};
    forEachEntry(block, cols_, row, [&](size_t j, float entry) {
      for (size_t k = 0; k < kVectors; ++k) loads[k] += entry * perLimit * draws_[j][k];
    });
    Floats past{};
    for (const Floats four : loads) past += crossed(four);
    const double share = simd::sum(past) / GainQuery::kDraws;
    const double tally = query_.tally * (packing_ ? share : 1 - share);
    tallies += static_cast<int32_t>(tally * unit);

    double squares = 0;
    forEachEntry(block, cols_, row, [&](size_t j, float entry) {
      gains_[j] = 0;
      if (entry == 0) return;
      Floats gain{};
      for (size_t k = 0; k < kVectors; ++k) {
        gain += progress(loads[k] + entry * perLimit * (on_[j] - draws_[j][k])) -
                progress(loads[k] + entry * perLimit * (off_[j] - draws_[j][k]));
      }
      const double scaled = simd::sum(gain) / GainQuery::kDraws * query_.scale.data()[j];
      // This is false for NaN.
      if (scaled > 0) gains_[j] = std::min(scaled, 1e9);
      squares += gains_[j] * gains_[j];
    });
    if (squares == 0) return;
    const double factor = unit * std::min(1.0, std::sqrt((1 - tally * tally) / squares));
    forEachEntry(block, cols_, row, [&](size_t j, float /*entry*/) {
      sums[j] += static_cast<int32_t>(gains_[j] * factor);
    });
  }

  size_t cols_;
  const GainQuery& query_;
  bool packing_;
  RowPlacer placer_;
  std::vector<float> off_;
  std::vector<float> on_;
  std::vector<ForEachDraw> draws_;
  std::vector<double> gains_;
};

}  // namespace

[[gnu::cold]] PrivateSums sumGains(const PrivateRows& rows, const GainQuery& query) {
  require(query.draws.size() == GainQuery::kDraws && query.tally >= 0 && query.tally <= 1,
          "draws and a tally within range");
  const std::vector<Worst> people = findWorstRows(rows, query.mean, query.sample);
  const size_t stride = rows.sides.size() * rows.cols() + 1;
  PrivateSums result{std::vector<int64_t>(stride * (query.byGroup ? rows.groupSizes.size() : 1)),
                     rows.reach() * LoadTable::kUnit, LoadTable::kUnit};
  for (size_t side = 0; side < rows.sides.size(); ++side) {
    GainAdder adder(rows, rows.sides[side].side, query);
    for (const RowBlock& block : rows.sides[side].blocks) {
      if (!query.sample.takes(block.pile)) continue;
      adder.add(block, people, result.values, side * rows.cols(), stride);
      rows.context->worked(16 * workOf(block));
    }
  }
  return result;
}

}  // namespace plp
