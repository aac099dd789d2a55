#include "kernels/batch_tally.h"

#include <algorithm>
#include <bit>
#include <utility>

#include "problem/error.h"

namespace plp {

[[gnu::cold]] Vector cornerOf(const Points& points, bool largest) {
  Vector corner = points[0];
  for (const Vector& x : points) {
    for (Eigen::Index j = 0; j < x.size(); ++j) {
      if ((x[j] > corner[j]) == largest) corner[j] = x[j];
    }
  }
  return corner;
}

[[gnu::cold]] BatchTally::BatchTally(const PrivateRows& rows, const Points& points)
    : rows_(rows),
      size_(points.size()),
      people_(rows.groupOfPerson.size()),
      groups_(rows.groupSizes.size()),
      alwaysViolated_(groups_.size()) {
  require(size_ > 0 && size_ <= Tally::kPoints, "a batch that a mask holds");
  for (size_t side = 0; side < rows.sides.size(); ++side) {
    const RowStore& store = rows.sides[side];
    points_[side] = points;
    points_[side].push_back(cornerOf(points, store.side == Side::Packing));
    judges_[side].emplace(store, rows.tolerance, points_[side]);
    gauges_[side].emplace(store, rows.tolerance, points_[side], points_[side].back());
  }
}

[[gnu::noinline]] size_t BatchTally::add(size_t side, const RowBlock& block) {
  RowGauge& gauge = *gauges_[side];
  gauge.measure(block);
  RowList suspects;
  size_t listed = gauge.listSuspects(block, size_, suspects);
  RowList violated;
  size_t products = judgeAt(side, block, size_, suspects, listed, violated);
  const size_t suspected = std::exchange(listed, 0);
  for (size_t k = 0; k < suspected; ++k) {
    suspects[listed] = suspects[k];
    listed += violated[k];
  }
  std::array<Mask, kBlockRows> masks{};
  for (size_t point = 0; point < size_; ++point) {
    products += judgeAt(side, block, point, suspects, listed, violated);
    for (size_t k = 0; k < listed; ++k) masks[k] |= violated[k] << point;
  }
  for (size_t k = 0; k < listed; ++k) {
    if (people_.empty()) {
      count(block.groupOf(suspects[k]), masks[k]);
    } else {
      people_[block.people[suspects[k]]] |= masks[k];
    }
  }
  return products;
}

[[gnu::noinline]] size_t BatchTally::judgeAt(size_t side, const RowBlock& block, size_t point,
                                             const RowList& rows, size_t count, RowList& violated) {
  const RowGauge& gauge = *gauges_[side];
  RowList places;
  RowList doubtful;
  RowList same;
  size_t doubts = 0;
  for (uint32_t k = 0; k < count; ++k) {
    violated[k] = gauge.surelyViolated(rows[k], point) ? 1 : 0;
    places[doubts] = k;
    doubtful[doubts] = rows[k];
    same[doubts] = static_cast<uint32_t>(point);
    doubts += (gauge.surelyHolds(rows[k], point) ? 0 : 1) - violated[k];
  }
  if (doubts == 0) return 0;
  RowList verdicts;
  judges_[side]->judge(block, doubtful, same, doubts, verdicts);
  for (size_t k = 0; k < doubts; ++k) violated[places[k]] = verdicts[k];
  return doubts;
}

void BatchTally::count(size_t group, Mask mask) {
  if (mask != 0) ++groups_[group].first[std::countr_zero(mask)];
  for (; mask != 0; mask &= mask - 1) ++groups_[group].each[std::countr_zero(mask)];
}

std::vector<Tally> BatchTally::finish() {
  for (size_t person = 0; person < people_.size(); ++person) {
    count(rows_.groupOfPerson[person], people_[person]);
  }
  for (size_t group = 0; group < groups_.size(); ++group) {
    groups_[group].first[0] += alwaysViolated_[group];
    for (size_t point = 0; point < size_; ++point)
      groups_[group].each[point] += alwaysViolated_[group];
  }
  return std::move(groups_);
}

}  // namespace plp
