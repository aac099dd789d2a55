#pragma once

#include "problem/variables.h"

namespace plp {

// What the Gaussian mechanism gives out, in people. Safe to publish.
struct NoisySums {
  Vector values;
  double sigma = 0;
};

}  // namespace plp
