#include "solvers/scale_search.h"

#include "kernels/count_statistics.h"

namespace plp {

double findScale(const Task& task, std::string_view step, const Ray& ray, Grid grid, double aim,
                 Sample sample) {
  const PrivateCounts counts =
      countViolations(task.rows, ray.chain(grid.from, grid.to, grid.links), sample);
  return grid.at(ExponentialMechanism(task.accountant, step)
                     .select(quantileScores(counts, task.rows.sides[0].side, aim)));
}

double findBalancedScale(const Task& task, std::string_view step, const Ray& ray, Grid grid,
                         Sample sample) {
  const PrivateCounts counts =
      countViolations(task.rows, ray.chain(grid.from, grid.to, grid.links), sample);
  return grid.at(
      ExponentialMechanism(task.accountant, step).select(fewestViolationsScores(counts)));
}

}  // namespace plp
