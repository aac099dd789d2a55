// The answers that differ from the rounds' own in scale, and obey the model. With no rules that is
// a ray. With rules it is a line through knots. Each is the point nearest to a multiple of the
// last, and where the rules hold the scale back, it makes up for that along the slope.
#pragma once

#include <functional>

#include "solvers/load_share/iterate.h"

namespace plp::load_share {

// From the octaves of scale to the answer, in fractions. It refers to `start`.
std::function<Vector(double)> curveThrough(const Task& task, const Start& start,
                                           const Iterate& iterate);

// The nearest point of `whole`, if that is not null.
Vector rounded(const Task& task, const WholeModel* whole, const Iterate& iterate, const Vector& x);

// Distinct points of a curve, in order, and where on it they lie.
struct Links {
  Candidates candidates;
  std::vector<double> octaves;
};

// Rounded, from safe to bold, and ever further apart away from the middle. They have no prior yet.
Links linksOf(const Task& task, const Start& start, const Iterate& iterate);

}  // namespace plp::load_share
