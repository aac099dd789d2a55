#include "kernels/violation_counts.h"

#include <utility>

#include "kernels/chain_counts.h"
#include "kernels/curve_counts.h"
#include "kernels/scattered_counts.h"
#include "problem/error.h"

namespace plp {

PrivateCounts PrivateCounts::of(std::vector<std::vector<int64_t>> byGroup) {
  std::vector<int64_t> values(byGroup[0].size());
  for (const std::vector<int64_t>& group : byGroup) {
    for (size_t k = 0; k < values.size(); ++k) values[k] += group[k];
  }
  return {std::move(values), std::move(byGroup)};
}

// Which pass runs depends on public facts alone.
[[gnu::cold]] PrivateCounts countViolations(const PrivateRows& rows, const Points& points,
                                            Layout layout, const CountScope& scope) {
  require(!points.empty(), "a candidate to count");
  if (layout == Layout::Scattered) return countScattered(rows, points, scope.sample);
  if (layout == Layout::Chain && !rows.byPerson() && !scope.byGroup) {
    return countOnChain(rows, points, scope);
  }
  return countOnCurve(rows, points, layout == Layout::Chain ? 0 : points.size() / 2, scope);
}

}  // namespace plp
