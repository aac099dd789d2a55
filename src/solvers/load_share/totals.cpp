#include "solvers/load_share/totals.h"

#include <algorithm>

#include "solvers/load_share/schedule.h"

namespace plp::load_share {
namespace {

constexpr Levels kLengths{0x1p-128, 256, 2};
// In temperatures: each of the hundreds of levels above all the people has the weight e^-this.
constexpr double kClearOfTail = 11;

}  // namespace

Vector estimateTotals(const Task& task, const Vector& unit) {
  // A higher clip adds more noise than it saves bias, once fewer people pass it than the noise is
  // long.
  const double clipped = std::max(task.noise(kTotalStep) * std::sqrt(task.shape.cols),
                                  kClearOfTail * task.noise(kClipStep));
  const double share = task.data.stored().share();
  const double clip = task.data.chooseLength(kClipStep, unit, kLengths,
                                             std::min(clipped, share * task.people() / 2));
  const auto [sums, sigma] = task.data.sumRows(kTotalStep, unit, clip);
  // A sum that is lost in the noise must not make its variable look free, or worthless.
  return (sums.max(sigma / 2) / share / unit).min(1e300);
}

}  // namespace plp::load_share
