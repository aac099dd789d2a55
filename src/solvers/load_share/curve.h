#pragma once

#include "solvers/load_share/rounds.h"
#include "solvers/ray.h"

namespace plp::load_share {

// Distinct points of a curve, in order, and where on it they lie.
struct Links {
  Candidates candidates;
  std::vector<double> octaves;
};

// The answers that differ from the rounds' own in scale, and obey the model. With no rules that is
// a ray. With rules it is a line through knots. Each is the point nearest to a multiple of the
// last, and where the rules hold the scale back, it makes up for that along the slope.
class Curve {
 public:
  // `whole` may be null. The curve refers to all of these.
  Curve(const Task& task, const Start& start, const Descent& descent, const WholeModel* whole);

  [[nodiscard]] Vector at(double octaves) const;
  [[nodiscard]] Vector rounded(const Vector& x) const;

  // Rounded, from the low end for a positive `sign`, and ever further apart away from the middle.
  // Their prior is left empty.
  [[nodiscard]] Links links(double sign) const;

 private:
  const Task& task_;
  const Variables& variables_;
  const Descent& descent_;
  const WholeModel* whole_;
  Ray ray_;
  Points knots_;
};

}  // namespace plp::load_share
