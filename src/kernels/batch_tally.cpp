#include "kernels/batch_tally.h"

#include <algorithm>
#include <bit>
#include <utility>

#include "problem/error.h"

namespace plp {

[[gnu::cold]] BatchTally::BatchTally(const PrivateRows& rows, const Points& points)
    : rows_(rows), people_(rows.groupOfPerson.size()), groups_(rows.groupSizes.size()) {
  require(!points.empty() && points.size() <= Tally::kPoints, "a batch that a mask holds");
  for (size_t side = 0; side < rows.sides.size(); ++side) {
    const bool packing = rows.sides[side].side == Side::Packing;
    points_[side] = points;
    double* riskiest = points_[side].emplace_back(points[0]).data();
    for (const Vector& x : points) {
      for (size_t j = 0; j < rows.cols(); ++j) {
        if ((x.data()[j] > riskiest[j]) == packing) riskiest[j] = x.data()[j];
      }
    }
    judges_[side].emplace(rows.sides[side], rows.tolerance, points_[side]);
  }
}

[[gnu::noinline]] size_t BatchTally::add(size_t side, const RowBlock& block) {
  RowJudge& judge = *judges_[side];
  const size_t points = points_[side].size() - 1;
  RowJudge::RowList suspects;
  const size_t listed = judge.listViolated(block, points, suspects);
  RowJudge::RowList same;
  RowJudge::RowList violated;
  std::array<Mask, kBlockRows> masks{};
  for (uint32_t point = 0; point < points; ++point) {
    std::fill_n(same.begin(), listed, point);
    judge.judge(block, suspects, same, listed, violated);
    for (size_t k = 0; k < listed; ++k) masks[k] |= violated[k] << point;
  }
  for (size_t k = 0; k < listed; ++k) {
    if (people_.empty()) {
      count(block.groupOf(suspects[k]), masks[k]);
    } else {
      people_[block.people[suspects[k]]] |= masks[k];
    }
  }
  return listed * points;
}

void BatchTally::count(size_t group, Mask mask) {
  if (mask != 0) ++groups_[group].first[std::countr_zero(mask)];
  for (; mask != 0; mask &= mask - 1) ++groups_[group].each[std::countr_zero(mask)];
}

std::vector<Tally> BatchTally::finish() {
  for (size_t person = 0; person < people_.size(); ++person) {
    count(rows_.groupOfPerson[person], people_[person]);
  }
  return std::move(groups_);
}

}  // namespace plp
