// From a path of candidates to the ladder that the certificate tests.
#pragma once

#include <functional>

#include "solvers/aims.h"

namespace plp {

inline constexpr const char* kFinalStep = "final choice";

// Candidate answers that all obey the model.
struct Path {
  Candidates candidates;
  Score score;
  // The answer that leaves out about this many more people than a candidate, or fewer if negative.
  // Without it, the chosen candidate is certified as it is.
  std::function<Vector(const Points& candidates, size_t chosen, double people, bool fallback)>
      shifted = {};
};

// A choice by the aims, in a sample of the people.
Choice choiceFor(const Aims& aims, Score score, Sample sample = {});

// Chooses along the path, and proposes a ladder around that choice.
Proposal finish(const Task& task, const Aims& aims, Path path);

}  // namespace plp
