#include "kernels/intake.h"

#include <algorithm>
#include <utility>

#include "problem/error.h"

namespace plp {
namespace {

constexpr uint8_t kNoGroup = 255;
static_assert(kMaxGroups < kNoGroup);

}  // namespace

[[gnu::cold]] Intake::Intake(const Shape& shape, Dealer dealer, Storage storage)
    : shape_(shape),
      dealer_(std::move(dealer)),
      packing_(shape, Side::Packing, dealer_.stored().piles, storage),
      covering_(shape, Side::Covering, dealer_.stored().piles, storage),
      pileOfPerson_(shape.byPerson() ? static_cast<size_t>(shape.people()) : 0) {
  dealer_.deal(pileOfPerson_);
  rows_.groupOfPerson.assign(pileOfPerson_.size(), kNoGroup);
  rows_.groupSizes.resize(static_cast<size_t>(std::max(shape.groups, 1)));
  rows_.stored = dealer_.stored();
}

std::span<const uint8_t> Intake::deal(size_t rows, std::span<const uint32_t> people) {
  pileOfRow_.resize(rows);
  if (people.empty()) dealer_.deal(pileOfRow_);
  for (size_t row = 0; row < std::min(rows, people.size()); ++row) {
    require(people[row] < pileOfPerson_.size(), "ids within their count");
    pileOfRow_[row] = pileOfPerson_[people[row]];
  }
  return pileOfRow_;
}

void Intake::enrol(size_t rows, std::span<const uint32_t> people, std::span<const uint8_t> groups) {
  if (people.empty() && groups.empty()) {
    rows_.groupSizes[0] += static_cast<int64_t>(rows);
    return;
  }
  for (size_t row = 0; row < rows; ++row) {
    const uint8_t group = groups.empty() ? 0 : groups[row];
    const uint8_t before =
        people.empty() ? kNoGroup : std::exchange(rows_.groupOfPerson[people[row]], group);
    if (before == kNoGroup) ++rows_.groupSizes[group];
    require(before == kNoGroup || before == group, "one group for each person");
  }
}

[[gnu::cold]] PrivateRows Intake::finish(double tolerance, Neighbours neighbours,
                                         Context& context) {
  for (const uint8_t group : rows_.groupOfPerson) require(group != kNoGroup, "a row for each id");
  if (shape_.has(Side::Packing)) rows_.sides.push_back(packing_.finish());
  if (shape_.has(Side::Covering)) rows_.sides.push_back(covering_.finish());
  rows_.tolerance = tolerance;
  rows_.neighbours = neighbours;
  rows_.context = &context;
  return std::move(rows_);
}

}  // namespace plp
