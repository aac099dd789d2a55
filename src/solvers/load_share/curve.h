#pragma once

#include "solvers/load_share/jitter.h"
#include "solvers/load_share/rounds.h"
#include "solvers/ray.h"

namespace plp::load_share {

// Distinct points of a curve, in order, and where on it they lie.
struct Links {
  Candidates candidates;
  std::vector<double> octaves;
};

// The answers that differ from one point in scale, and obey the model. With no rules that is a ray.
// With rules it is a line through knots. Each is the point nearest to a multiple of the last, and
// where the rules hold the scale back, it makes up for that along the slope.
class Curve {
 public:
  // `whole` may be null. The curve refers to all but `through`.
  Curve(const Task& task, const Start& start, const Descent& descent, const Vector& through,
        const WholeModel* whole);

  // Moves the middle to where the objective is `value`, or as near as the curve comes, unless that
  // is over `farthest` octaves off: the bounds have then stopped the curve.
  void centreOn(double value, double farthest = 100);

  // The same curve, with each whole variable rounded at a threshold of its own.
  [[nodiscard]] Curve roundedOtherwise(Jitter& jitter) const;

  // The point that many octaves from the middle, before rounding.
  [[nodiscard]] Vector at(double octaves) const;
  [[nodiscard]] Vector rounded(const Vector& x) const;

  // Rounded, from the low end for a positive `sign`, and ever further apart away from the middle.
  // Their prior is left empty.
  [[nodiscard]] Links links(double sign, int perKnot) const;

 private:
  const Task& task_;
  const Variables& variables_;
  const Descent& descent_;
  const WholeModel* whole_;
  Ray ray_;
  Points knots_;
  double middle_ = 0;
  Vector reach_;
};

}  // namespace plp::load_share
