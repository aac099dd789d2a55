// The last releases of every solve: bounds on the people left out, each true with chance 1 - beta.
#pragma once

#include "solvers/aims.h"

namespace plp {

inline constexpr const char* kCertificateStep = "certificate";

// The readings of a ladder. With more, each has more noise, and they gain nothing.
inline constexpr int kReadings = 24;

// The z that a standard normal exceeds with chance `tail`, rounded up.
double normalQuantile(double tail);

// The noise of a count that takes all of the certificate's readings, in people.
double certificateNoise(const Options& options, const Receipt& receipt);

// A rough look before the ladder is fixed, with a few of its readings: whether x leaves out
// fewer than `aim`. It is no evidence. If only a sample is stored, nothing is read and it is true.
bool seemsWithin(const Task& task, const Vector& x, double aim);

struct GroupReport {
  double people = 0;  // noisy
  double violatedShareAtMost = 1;
  bool tooSmall = false;  // for its cap, to which it was not held
};

struct Answer {
  Vector x;
  int64_t violatedAtMost = 0;
  std::vector<GroupReport> groups = {};
};

// The boldest rung that noisy counts still show to be within every allowance, or the safest if none
// is. If there are groups but no cap, their report takes the one use of kGroupsStep.
Answer certify(const Task& task, const Proposal& proposal);

}  // namespace plp
