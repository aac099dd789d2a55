// The last release of every solve: a bound on violated rows that is true with chance 1 - beta.
#pragma once

#include "kernels/violation_counts.h"
#include "solvers/method.h"

namespace plp {

inline constexpr const char* kCertificateStep = "certificate";

// The z that a standard normal exceeds with chance `tail`, rounded up.
double normalQuantile(double tail);

// A noisy count of the rows that x violates, plus its margin.
Answer certify(const Task& task, const Vector& x);

// For packing or covering: the riskiest link of a short chain that a noisy count still shows to be
// within maxViolated, or the safest link if none is.
Answer certifyBest(const Task& task, const Chain& ladder);

// The noise of the count at a middle link, in rows.
double certificateNoise(const Receipt& receipt, int links);

// How far below the allowed number the count at a link must be to pass half the time.
double certificateMargin(const Receipt& receipt, double beta, int links);

}  // namespace plp
