#pragma once

#include "solvers/method.h"
#include "solvers/ray.h"

namespace plp {

// A stretch of a ray, in octaves.
struct Grid {
  double from;
  double to;
  int links;

  [[nodiscard]] double at(size_t link) const {
    return from + (to - from) * static_cast<double>(link) / (links - 1);
  }
};

// A private quantile, for packing or covering: the scale, in octaves, at which about `aim` of the
// sampled rows are violated. It takes one use of the exponential step `step`.
double findScale(const Task& task, std::string_view step, const Ray& ray, Grid grid, double aim,
                 Sample sample = {});

// The scale at which the fewest rows are violated, for a mixed problem. One use of `step`.
double findBalancedScale(const Task& task, std::string_view step, const Ray& ray, Grid grid,
                         Sample sample = {});

}  // namespace plp
