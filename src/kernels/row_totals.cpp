#include "kernels/row_totals.h"

#include <algorithm>
#include <cmath>

#include "kernels/magnitude_counts.h"
#include "problem/error.h"

namespace plp {
namespace {

// Integers that stand for a person's longest row, and for the clip. 100,000,000 rows fit 2^53.
constexpr double kClipUnits = 1 << 26;
// Far more than the rounding of a length in doubles.
constexpr double kSafeClip = kClipUnits * (1 - 1e-9);
// Entries are cut to this range, in which no square overflows or loses digits.
constexpr double kLargestAmount = 0x1p400;

// Calls visit(column, entry times unit), in the caller's own numbers.
template <typename Visit>
void forEachAmount(const RowBlock& block, size_t row, const Vector& unit, Visit visit) {
  const double* units = unit.data();
  forEachEntry(block, static_cast<size_t>(unit.size()), row, [&](size_t j, float entry) {
    const double amount = entry * units[j] * block.divisors[row];
    if (amount >= 1 / kLargestAmount) visit(j, std::min(amount, kLargestAmount));
  });
}

[[gnu::noinline]] double lengthOf(const RowBlock& block, size_t row, const Vector& unit) {
  double squares = 0;
  forEachAmount(block, row, unit, [&](size_t /*j*/, double amount) { squares += amount * amount; });
  return std::sqrt(squares);
}

template <typename Visit>
void forEachRow(const PrivateRows& rows, Visit visit) {
  for (const RowBlock& block : rows.sides[0].blocks) {
    require(!block.divisors.empty(), "rows that were stored for a total");
    for (size_t row = 0; row < block.rows(); ++row) visit(block, row);
    rows.context->worked(16 * workOf(block));
  }
}

// Empty if each row is a person.
std::vector<double> lengthsOfPeople(const PrivateRows& rows, const Vector& unit) {
  std::vector<double> longest(rows.groupOfPerson.size(), 1 / kLargestAmount);
  if (longest.empty()) return longest;
  forEachRow(rows, [&](const RowBlock& block, size_t row) {
    double& length = longest[block.people[row]];
    length = std::max(length, lengthOf(block, row, unit));
  });
  std::vector<double> lengths(longest.size());
  forEachRow(rows, [&](const RowBlock& block, size_t row) {
    const uint32_t person = block.people[row];
    lengths[person] += std::ceil(lengthOf(block, row, unit) / longest[person] * kClipUnits);
  });
  for (size_t person = 0; person < lengths.size(); ++person) {
    lengths[person] *= longest[person] / kClipUnits;
  }
  return lengths;
}

}  // namespace

[[gnu::cold]] PrivateCounts countLengths(const PrivateRows& rows, const Vector& unit,
                                         const Levels& levels) {
  PrivateCounts counts{std::vector<int64_t>(levels.count())};
  for (const double length : lengthsOfPeople(rows, unit)) countAtLevel(length, levels, counts);
  if (!rows.byPerson()) {
    forEachRow(rows, [&](const RowBlock& block, size_t row) {
      countAtLevel(lengthOf(block, row, unit), levels, counts);
    });
  }
  addHigherLevels(counts);
  return counts;
}

[[gnu::cold]] PrivateSums sumRows(const PrivateRows& rows, const Vector& unit, double clip) {
  require(clip >= 1 / kLargestAmount, "a clip above 0");
  const std::vector<double> lengths = lengthsOfPeople(rows, unit);
  PrivateSums sums{std::vector<int64_t>(rows.cols()), rows.reach() * kClipUnits, kClipUnits};
  forEachRow(rows, [&](const RowBlock& block, size_t row) {
    const double length = lengths.empty() ? lengthOf(block, row, unit) : lengths[block.people[row]];
    const double factor = kSafeClip / std::max(length, clip);
    forEachAmount(block, row, unit, [&](size_t j, double amount) {
      sums.values[j] += static_cast<int32_t>(amount * factor);
    });
  });
  return sums;
}

}  // namespace plp
