#pragma once

#include "solvers/load_share/rounds.h"
#include "solvers/ray.h"

namespace plp::load_share {

// The answers that differ from one point in scale, and obey the model. With no rules that is a ray.
// With rules it is a line through knots. Each is the point nearest to a multiple of the last, and
// where the rules hold the scale back, it makes up for that along the slope.
class Curve {
 public:
  Curve(const Task& task, const Start& start, const Descent& descent, const Vector& through);

  [[nodiscard]] Vector at(double octaves) const;
  [[nodiscard]] Layout layout() const { return knots_.empty() ? Layout::Chain : Layout::Curve; }

  // Where the objective is `value`, or as near as the curve comes.
  [[nodiscard]] double octavesAt(double value) const;

  // How far its `k`-th knot is from the middle. They lie ever further apart.
  static double octavesOf(double k);
  static constexpr int kKnots = 12;  // on each side

 private:
  const Variables& variables_;
  Ray ray_;
  Points knots_;
};

}  // namespace plp::load_share
