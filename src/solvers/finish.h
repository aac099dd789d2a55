// From a path of candidates to the ladder that the certificate tests.
#pragma once

#include <functional>

#include "solvers/aims.h"

namespace plp {

inline constexpr const char* kFinalStep = "final choice";
// A candidate 40 temperatures past the aim is never chosen, so its count need not be finished.
// Counts are whole, so the cut must also be clear of the aim when there is next to no noise.
inline double hopelessCount(double aim, double temperature) { return aim + 40 * temperature + 2; }

// Candidate answers that all obey the model.
struct Path {
  Candidates candidates;
  Score score;
  // For each of the rising `offsets`, the answer that leaves out about that many more people than
  // the chosen candidate. Without it, that candidate is certified as it is.
  std::function<Points(const Points& candidates, size_t chosen, const Vector& offsets)> ladder = {};
};

// Whom a choice of the boldest reads. It can be rough, since the ladder absorbs its error.
Sample finalSample(const Task& task);

// A choice by the aims, in a sample of the people.
Choice choiceFor(const Aims& aims, Score score, Sample sample = {});

// Chooses along the path, and proposes a ladder around that choice.
Proposal finish(const Task& task, const Aims& aims, Path path);

}  // namespace plp
