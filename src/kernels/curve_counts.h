#pragma once

#include "kernels/violation_counts.h"

namespace plp {

// Judges each row at point `anchor` and at both ends, and bisects where the verdicts differ. That
// gives the row one run of points at which it is taken to hold, from its own numbers alone. A
// person holds where all their rows do.
PrivateCounts countOnCurve(const PrivateRows& rows, const Points& points, size_t anchor,
                           const CountScope& scope);

}  // namespace plp
