#include "solvers/dense_mwu/estimates.h"

#include <algorithm>
#include <cmath>

#include "kernels/count_statistics.h"

namespace plp::mwu {
namespace {

// With no range given, entries and loads may be this many octaves from 1: past 1e-18 and 1e18.
constexpr int kWideOctaves = 64;
// No stored entry is further from 1 than this many octaves.
constexpr int kStoredOctaves = 120;
// At this many temperatures, each of a flat tail's hundreds of levels has the weight e^-12.
constexpr double kClearOfTails = 12;

// Counts fall as the level rises, as a covering problem's do along a chain.
size_t selectLevel(const Task& task, const char* step, const PrivateCounts& counts, double above) {
  return ExponentialMechanism(task.accountant, step)
      .select(quantileScores(counts, Side::Covering, above));
}

template <typename Select>
Vector selectForEachColumn(const Task& task, const Box& box, Select select) {
  const Levels levels = columnLevels(task.options);
  const std::vector<PrivateCounts> columns =
      countMagnitudes({task.rows.sides.data(), 1}, {box.base(), box.unitFor(1)},
                      Magnitude::EachEntry, levels, *task.rows.context);
  Vector chosen(task.shape.cols);
  for (int j = 0; j < task.shape.cols; ++j) {
    chosen[j] = levels.at(select(columns[static_cast<size_t>(j)]));
  }
  return chosen;
}

}  // namespace

double temperatureOf(const Receipt& receipt, const char* step) {
  return noiseScale(receipt.rhoPerUse(step));
}

double rankClearOfTails(const Task& task, const char* step, double rank, int64_t rows) {
  return std::min(std::max(rank, kClearOfTails * temperatureOf(task.schedule.receipt, step)),
                  static_cast<double>(rows) / 2);
}

size_t selectLink(const Task& task, const char* step, const Chain& chain, double aim) {
  return ExponentialMechanism(task.accountant, step)
      .select(quantileScores(countViolations(task.rows, chain), task.rows.sides[0].side, aim));
}

Vector scaledToAim(const Task& task, const char* step, const Box& box, const Vector& extra,
                   Grid grid, double aim) {
  return box.scaled(extra, grid.at(selectLink(task, step, box.chain(extra, grid), aim)));
}

Vector scaledToFewest(const Task& task, const Box& box, const Vector& extra, Grid grid) {
  const PrivateCounts counts = countViolations(task.rows, box.chain(extra, grid));
  const size_t link =
      ExponentialMechanism(task.accountant, kFinalScaleStep).select(fewestViolationsScores(counts));
  return box.scaled(extra, grid.at(link));
}

// As many packing rows are above a level as covering rows are below it when, of all rows, as many
// are above it as there are covering rows.
double estimateBalance(const Task& task, const Box& box, const Vector& extra) {
  const Levels levels{std::ldexp(1.0, -kWideOctaves), 2 * kWideOctaves, 2};
  const PrivateCounts counts = countMagnitudes(task.rows.sides, {box.base(), extra},
                                               Magnitude::Load, levels, *task.rows.context)[0];
  const auto above = static_cast<double>(task.shape.coveringRows);
  return 1 / levels.at(selectLevel(task, kTotalStep, counts, above));
}

double estimateWidth(const Task& task, const RowStore& store, const Normalisation& normalisation,
                     const Levels& levels, double above) {
  const PrivateCounts counts = countMagnitudes({&store, 1}, normalisation, Magnitude::LargestEntry,
                                               levels, *task.rows.context)[0];
  return levels.at(selectLevel(task, kWidthStep, counts, above));
}

double estimateEnough(const Task& task, const Box& box) {
  const double except = rankClearOfTails(task, kEnoughStep, 0, task.shape.rows());
  const Levels levels{std::ldexp(1.0, -kWideOctaves), 2 * kWideOctaves, 3};
  const PrivateCounts counts =
      countMagnitudes(task.rows.sides, {box.base(), box.room().sign()}, Magnitude::SmallestEntry,
                      levels, *task.rows.context)[0];
  const size_t tooHigh =
      selectLevel(task, kEnoughStep, counts, static_cast<double>(task.shape.rows()) - except);
  return tooHigh > 0 ? 1 / levels.at(tooHigh - 1) : kLargestValue;
}

Levels columnLevels(const Options& options) {
  if (!options.known.columnMaxRange) return {std::ldexp(1.0, -kWideOctaves), 2 * kWideOctaves};
  const auto stored = [](double end) {
    return std::clamp(end, std::ldexp(1.0, -kStoredOctaves), std::ldexp(1.0, kStoredOctaves));
  };
  const double lowest = stored((*options.known.columnMaxRange)[0]);
  const double highest = stored((*options.known.columnMaxRange)[1]);
  return {lowest, static_cast<int>(std::log2(2 * highest / lowest))};
}

Vector estimateColumnMaxima(const Task& task, const Box& box, double penalty) {
  ExponentialMechanism mechanism(task.accountant, kColumnStep);
  return selectForEachColumn(task, box, [&](const PrivateCounts& counts) {
    PrivateScores scores = fewestViolationsScores(counts);
    for (size_t k = 0; k < scores.values.size(); ++k) {
      scores.values[k] -= static_cast<int64_t>(k) * static_cast<int64_t>(std::ceil(penalty));
    }
    return mechanism.select(scores);
  });
}

Vector estimateColumnQuantiles(const Task& task, const Box& box, double above) {
  return selectForEachColumn(task, box, [&](const PrivateCounts& counts) {
    return selectLevel(task, kColumnStep, counts, above);
  });
}

}  // namespace plp::mwu
