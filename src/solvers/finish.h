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
  // For each of the rising `offsets`, the answer that leaves out about that many more people than
  // the chosen candidate. Without it, that candidate is certified as it is.
  std::function<Points(const Points& candidates, size_t chosen, const Vector& offsets)> ladder = {};
};

// Whom a choice of the boldest reads. It can be rough, since the ladder absorbs its error.
Sample finalSample(const Task& task);

// The candidate that one use of `step` chooses by the aims, in a sample of the people.
size_t chooseAlong(const Task& task, const char* step, const Aims& aims, const Path& path,
                   Sample sample);

// Chooses along the path, and proposes a ladder around that choice.
Proposal finish(const Task& task, const Aims& aims, const Path& path);

}  // namespace plp
