#include "solvers/dense_mwu/rounding.h"

#include <algorithm>

#include "solvers/dense_mwu/estimates.h"

namespace plp::mwu {
namespace {

// With more variables than this, they join the cover several at a time.
constexpr int kMostLinks = 256;

}  // namespace

Vector roundedIfCheaper(const Task& task, const Box& box, const Vector& cover, double aim) {
  const double enough = estimateEnough(task, box);
  const int perLink = (task.shape.cols + kMostLinks - 1) / kMostLinks;
  Vector waiting = cover - box.base();
  Vector taken = Vector::Zero(cover.size());
  Points chain;
  for (int left = task.shape.cols; left-- > 0;) {
    Eigen::Index j = 0;
    waiting.maxCoeff(&j);
    waiting[j] = -1;
    taken[j] = std::min(enough, box.room()[j]);
    if (left % perLink == 0) chain.push_back(box.point(taken));
  }
  // If no rounding meets the aim, this link does, and it is not cheaper.
  const Vector both = chain.back().max(cover);
  chain.push_back(both);
  const Vector& rounded = chain[selectLink(task, kRoundingStep, chain, aim)];
  return task.variables.value(rounded) < task.variables.value(cover) ? rounded : cover;
}

}  // namespace plp::mwu
