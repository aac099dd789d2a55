#include "kernels/weighted_rows.h"

#include <algorithm>
#include <cmath>

namespace plp {
namespace {

// The weights add up to about s kCap, so no sum overflows.
static_assert(1.01 * kMaxRows * TruncatedSoftmax::kCap * ColumnBlock::kLargest < 0x1p64);

// A covering row that is already met starts with this load, which leaves it no weight.
constexpr float kMetLoad = 1e6F;
// Scores drop these bits of a sum, to fit a signed integer. A row's say is still 2^21 and more.
constexpr unsigned kDroppedBits = 16;
// A ratio's score is counted in units of its sensitivity over this.
constexpr double kRatioUnits = 1 << 16;
// Logarithms below 2^6 are off by under 2^-44, which is at most 1/4 of such a unit.
constexpr double kLeastRatioSensitivity = 0x1p-26;

std::vector<TruncatedSoftmax::Group> groupsOf(const RowStore& store, const Weighting& weighting) {
  std::vector<TruncatedSoftmax::Group> groups(store.blocks.size());
  for (size_t b = 0; b < groups.size(); ++b) groups[b] = {store.blocks[b].rows()};
  if (weighting.publicEntry > 0) groups.push_back({1, weighting.s});
  return groups;
}

}  // namespace

[[gnu::cold]] WeightedRows::WeightedRows(const RowStore& store, const Normalisation& normalisation,
                                         const Weighting& weighting, Context& context)
    : side_(store.side),
      weighting_(weighting),
      context_(context),
      softmax_(groupsOf(store, weighting), weighting.s, context),
      sums_(simd::padded(static_cast<size_t>(store.cols))) {
  blocks_.reserve(store.blocks.size() + 1);
  RowNormaliser normaliser(side_, normalisation);
  BlockInts met;
  for (const RowBlock& block : store.blocks) {
    blocks_.emplace_back(block, normaliser, weighting.width, weighting.excess, met);
    softmax_.add(blocks_.size() - 1, -kMetLoad, met);
    context_.worked(8 * workOf(block));
  }
  if (weighting.publicEntry > 0) {
    blocks_.push_back(
        ColumnBlock::ofOneRow(normaliser.cols(), weighting.publicEntry, weighting.width));
  }
}

void WeightedRows::advance(size_t column, double step) {
  const double sign = side_ == Side::Packing ? 1 : -1;
  const auto factor = static_cast<float>(sign * step * weighting_.width / ColumnBlock::kLargest);
  BlockInts entries;
  for (size_t b = 0; b < blocks_.size(); ++b) {
    blocks_[b].readColumn(column, entries);
    softmax_.add(b, factor, entries);
    context_.worked(8 * kBlockRows);
  }
}

ColumnSums WeightedRows::columnSums() {
  softmax_.weigh();
  std::fill(sums_.begin(), sums_.end(), 0);
  size_t privateBlocks = blocks_.size();
  if (weighting_.publicEntry > 0) {
    blocks_.back().addWeightedColumns(softmax_.weights(--privateBlocks), sums_);
    for (uint64_t& sum : sums_) sum *= static_cast<uint64_t>(weighting_.s);
  }
  for (size_t b = 0; b < privateBlocks; ++b) {
    blocks_[b].addWeightedColumns(softmax_.weights(b), sums_);
    context_.worked(blocks_[b].work());
  }
  const auto total = static_cast<double>(weighting_.s * TruncatedSoftmax::kCap);
  const auto say = static_cast<double>(TruncatedSoftmax::kCap + softmax_.slack());
  return {sums_, total * ColumnBlock::kLargest / weighting_.width, say * ColumnBlock::kLargest};
}

[[gnu::cold]] void scoreColumns(const ColumnSums& sums, Side side, std::span<const size_t> columns,
                                PrivateScores& scores) {
  scores.values.resize(columns.size());
  for (size_t k = 0; k < columns.size(); ++k) {
    const auto sum = static_cast<int64_t>(sums.values[columns[k]] >> kDroppedBits);
    scores.values[k] = side == Side::Packing ? -sum : sum;
  }
  // Rounding down moves a difference by less than 1.
  scores.sensitivity = sums.sensitivity / (1U << kDroppedBits) + 1;
}

// A replaced row moves one side's sums only. Each logarithm is of a number no less than `shift`, so
// it moves by at most ln(1 + move / shift). Two scores' rounding adds under 2 units.
[[gnu::cold]] void scoreRatios(const ColumnSums& packing, const ColumnSums& covering, Shift shift,
                               std::span<const size_t> columns, PrivateScores& scores) {
  const double move =
      std::max(packing.sensitivity / packing.unit, covering.sensitivity / covering.unit);
  const double units =
      kRatioUnits / std::max(std::log1p(move / shift.amount), kLeastRatioSensitivity);
  scores.values.resize(columns.size());
  for (size_t k = 0; k < columns.size(); ++k) {
    const double packed = static_cast<double>(packing.values[columns[k]]) / packing.unit;
    const double covered = static_cast<double>(covering.values[columns[k]]) / covering.unit;
    const double ratio = (covered + shift.amount) /
                         (shift.bothSides ? packed + shift.amount : std::max(packed, shift.amount));
    scores.values[k] = static_cast<int64_t>(std::floor(std::log(ratio) * units));
  }
  scores.sensitivity = kRatioUnits + 2;
}

}  // namespace plp
