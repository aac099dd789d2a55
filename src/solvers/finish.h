// From a path of candidates to the ladder that the certificate tests.
#pragma once

#include <functional>

#include "solvers/aims.h"

namespace plp {

inline constexpr const char* kFinalStep = "final choice";
// A candidate this many temperatures behind is never chosen, so its count need not be finished.
inline constexpr double kHopeless = 40;

// Candidate answers that all obey the model.
struct Path {
  Candidates candidates;
  Score score;
  // For each of the rising `offsets`, the answer that leaves out about that many more people than
  // the chosen candidate. Without it, that candidate is certified as it is.
  std::function<Points(const Points& candidates, size_t chosen, const Vector& offsets)> ladder = {};
};

// A choice by the aims, in a sample of the people.
Choice choiceFor(const Aims& aims, Score score, Sample sample = {});

// Chooses along the path, and proposes a ladder around that choice.
Proposal finish(const Task& task, const Aims& aims, Path path);

}  // namespace plp
