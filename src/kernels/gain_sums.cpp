#include "kernels/gain_sums.h"

#include <algorithm>
#include <span>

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
        entries_(cols_) {
    for (size_t draw = 0; draw < GainQuery::kDraws; ++draw) {
      const std::vector<float> x =
          simd::paddedFloats(query.draws[draw], edgeOf(side, rows.tolerance));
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
  struct Term {
    size_t column;
    float entry;  // over the limit
    double gain = 0;
  };

  // 1 where a packing load is past its bound, or a covering load has reached it.
  [[nodiscard]] Floats crossed(Floats loads) const {
    return loads > (packing_ ? 1 + kTie : 1 - kTie) ? simd::splat(1.0F) : Floats{};
  }

  // The same, with credit for part of the way: to the bound for covering, to twice it for packing.
  [[nodiscard]] Floats progress(Floats loads) const {
    const Floats way =
        simd::min(simd::max(packing_ ? loads - 1 : loads, Floats{}), simd::splat(1.0F));
    return way + static_cast<float>(query_.hardness) * (crossed(loads) - way);
  }

  void addRow(const RowBlock& block, size_t row, double unit, int64_t* sums, int64_t& tallies) {
    // With b = 0, any load is far past the bound.
    const float perLimit = block.limits[row] > 0 ? 1 / block.limits[row] : 0x1p60F;
    if (block.limits[row] == 0 && !packing_) return;
    ForEachDraw loads{};
    float widest = 0;  // the most that one choice moves the load
    size_t count = 0;
    forEachEntry(block, cols_, row, [&](size_t j, float entry) {
      entries_[count] = {j, entry * perLimit};
      count += entry > 0 ? 1 : 0;
    });
    const std::span<Term> terms(entries_.data(), count);
    for (const Term& term : terms) {
      for (size_t k = 0; k < kVectors; ++k) loads[k] += term.entry * draws_[term.column][k];
      widest = std::max(widest, term.entry * (on_[term.column] - off_[term.column]));
    }
    // Most rows hold in every set, whatever becomes of one choice.
    simd::Ints near{};
    for (const Floats four : loads) near |= packing_ ? four + widest > 1 : four - widest < 1 - kTie;
    if (!simd::any(near)) return;

    Floats past{};
    for (const Floats four : loads) past += crossed(four);
    const double share = simd::sum(past) / GainQuery::kDraws;
    const double tally = query_.tally * (packing_ ? share : 1 - share);
    tallies += static_cast<int32_t>(tally * unit);

    double squares = 0;
    for (auto& [j, entry, gain] : terms) {
      Floats four{};
      for (size_t k = 0; k < kVectors; ++k) {
        four += progress(loads[k] + entry * (on_[j] - draws_[j][k])) -
                progress(loads[k] + entry * (off_[j] - draws_[j][k]));
      }
      const double mean = simd::sum(four) / GainQuery::kDraws;
      // This is false for NaN.
      if (mean > 0) gain = std::min(mean, 1e9);
      squares += gain * gain;
    }
    if (squares == 0) return;
    const double factor = unit * std::min(1.0, std::sqrt((1 - tally * tally) / squares));
    for (const Term& term : terms) sums[term.column] += static_cast<int32_t>(term.gain * factor);
  }

  size_t cols_;
  const GainQuery& query_;
  bool packing_;
  RowPlacer placer_;
  std::vector<float> off_;
  std::vector<float> on_;
  std::vector<ForEachDraw> draws_;
  std::vector<Term> entries_;
};

}  // namespace

[[gnu::cold]] PrivateSums sumGains(const PrivateRows& rows, const GainQuery& query) {
  require(query.draws.size() == GainQuery::kDraws && query.tally >= 0 && query.tally <= 1,
          "draws and a tally within range");
  const std::vector<Worst> people = findWorstRows(rows, query.mean, query.sample);
  const size_t stride = rows.sides.size() * rows.cols() + 1;
  PrivateSums result{std::vector<int64_t>(stride * (query.byGroup ? rows.groupSizes.size() : 1)),
                     rows.reach() * LoadTable::kUnit, LoadTable::kUnit,
                     PrivateRows::pilesIn(query.sample)};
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
