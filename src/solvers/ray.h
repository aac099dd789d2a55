#pragma once

#include <functional>
#include <utility>

#include "queries/choice.h"

namespace plp {

// No variable passes this, so loads and objectives stay finite whatever the data.
inline constexpr double kLargestValue = 0x1p120;

// A stretch of a ray, in octaves.
struct Grid {
  double from;
  double to;
  int links;

  [[nodiscard]] double at(size_t link) const {
    return from + (to - from) * static_cast<double>(link) / (links - 1);
  }
};

// Where a rising function of the octaves reaches `target`, or comes nearest: just above it for
// packing, and just below for covering.
double octavesWhere(const std::function<double(double)>& rising, double target, Side side);

// The answers that differ only in scale: a direction, scaled and then held within the bounds.
class Ray {
 public:
  Ray(const Variables& variables, Vector direction)
      : variables_(variables), direction_(std::move(direction)) {}

  [[nodiscard]] Vector at(double octaves) const;

  [[nodiscard]] Points chain(Grid grid) const;

  // The point whose objective is `target`, erring on the side that meets it (above for packing,
  // below for covering); or the nearest that the bounds allow.
  [[nodiscard]] double octavesAt(double target, Side side) const;

 private:
  const Variables& variables_;
  Vector direction_;
};

}  // namespace plp
