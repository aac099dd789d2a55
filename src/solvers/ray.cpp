#include "solvers/ray.h"

#include <cmath>

namespace plp {

Vector Ray::at(double octaves) const {
  const double scale = std::exp2(octaves);
  Vector x = direction_;
  for (double& value : x) value = std::min(value * scale, kLargestValue);
  return variables_.clamp(std::move(x));
}

Chain Ray::chain(double from, double to, int links) const {
  Chain chain;
  for (int k = 0; k < links; ++k) chain.push_back(at(from + (to - from) * k / (links - 1)));
  return chain;
}

double Ray::octavesAt(double target, Side side) const {
  double low = -1000;
  double high = 1000;
  for (int halving = 0; halving < 64; ++halving) {
    const double middle = (low + high) / 2;
    const double value = variables_.value(at(middle));
    if (value == target) return middle;
    (value < target ? low : high) = middle;
  }
  return side == Side::Packing ? high : low;
}

}  // namespace plp
