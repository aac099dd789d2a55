#include "solvers/ray.h"

#include <cmath>

namespace plp {

Vector Ray::at(double octaves) const {
  const double scale = std::exp2(octaves);
  Vector x = direction_;
  for (double& value : x) value = std::min(value * scale, kLargestValue);
  return variables_.clamp(std::move(x));
}

Points Ray::chain(Grid grid) const {
  Points chain(static_cast<size_t>(grid.links));
  for (size_t link = 0; link < chain.size(); ++link) chain[link] = at(grid.at(link));
  return chain;
}

double Ray::octavesAt(double target, Side side) const {
  return octavesWhere([&](double octaves) { return variables_.value(at(octaves)); }, target, side);
}

double octavesWhere(const std::function<double(double)>& rising, double target, Side side) {
  double low = -1000;
  double high = 1000;
  for (int halving = 0; halving < 64; ++halving) {
    const double middle = (low + high) / 2;
    const double value = rising(middle);
    if (value == target) return middle;
    (value < target ? low : high) = middle;
  }
  return side == Side::Packing ? high : low;
}

}  // namespace plp
