// The passes that count the people who miss out, for many candidate answers at once.
#pragma once

#include <optional>
#include <vector>

#include "kernels/private_rows.h"
#include "queries/choice.h"

namespace plp {

// For each candidate, the people with a violated row. Each person is judged on their own rows
// alone and counts once, in one group, so between neighbours every count moves by at most 1.
struct PrivateCounts {
  std::vector<int64_t> values;
  std::vector<std::vector<int64_t>> byGroup = {};  // may be empty

  // Adds up the groups.
  static PrivateCounts of(std::vector<std::vector<int64_t>> byGroup);
};

struct CountScope {
  Sample sample = {};
  bool byGroup = false;
  std::optional<Side> side = {};  // the rows of the other side are ignored
  double most = kMaxRows;         // counts past this may be cut off, which moves them no further
};

// For a chain or scattered points, and ties aside, never fewer than the caller's numbers give, up
// to `scope.most`.
PrivateCounts countViolations(const PrivateRows& rows, const Points& points,
                              Layout layout = Layout::Chain, const CountScope& scope = {});

}  // namespace plp
