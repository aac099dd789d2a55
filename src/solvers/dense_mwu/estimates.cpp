#include "solvers/dense_mwu/estimates.h"

#include <algorithm>
#include <cmath>

namespace plp::mwu {
namespace {

// With no range given, entries and loads may be this many octaves from 1: past 1e-18 and 1e18.
constexpr int kWideOctaves = 64;
// No stored entry is further from 1 than this many octaves.
constexpr int kStoredOctaves = 120;
// At this many temperatures, each of a flat tail's hundreds of levels has the weight e^-12.
constexpr double kClearOfTails = 12;

double chooseLevel(const Task& task, const char* step, const MagnitudeQuery& query) {
  return query.levels.at(task.data.chooseMagnitudes(step, query)[0]);
}

Vector chooseForEachColumn(const Task& task, const Box& box, double above,
                           std::optional<double> penalty) {
  const Levels levels = columnLevels(task.options);
  const std::vector<size_t> indices = task.data.chooseMagnitudes(
      kColumnStep,
      {{box.base(), box.unitFor(1)}, Magnitude::EachEntry, levels, above, Side::Packing, penalty});
  Vector chosen(task.shape.cols);
  for (int j = 0; j < task.shape.cols; ++j) chosen[j] = levels.at(indices[static_cast<size_t>(j)]);
  return chosen;
}

}  // namespace

double rankClearOfTails(const Task& task, const char* step, double rank, int64_t rows) {
  return std::min(std::max(rank, kClearOfTails * task.noise(step)), static_cast<double>(rows) / 2);
}

size_t selectLink(const Task& task, const char* step, const Points& chain, double aim) {
  const bool safestFirst = task.shape.kind == Kind::Packing;
  Choice choice{{}, Score::Boldest, aim};
  choice.lists.push_back({safestFirst ? chain : Points(chain.rbegin(), chain.rend())});
  const size_t index = task.data.choose(step, choice).index;
  return safestFirst ? index : chain.size() - 1 - index;
}

Vector scaledToAim(const Task& task, const char* step, const Box& box, const Vector& extra,
                   Grid grid, double aim) {
  return box.scaled(extra, grid.at(selectLink(task, step, box.chain(extra, grid), aim)));
}

Vector scaledToFewest(const Task& task, const Box& box, const Vector& extra, Grid grid) {
  const size_t link =
      task.data.choose(kFinalScaleStep, {{{box.chain(extra, grid)}}, Score::Fewest}).index;
  return box.scaled(extra, grid.at(link));
}

// As many packing rows are above a level as covering rows are below it when, of all rows, as many
// are above it as there are covering rows.
double estimateBalance(const Task& task, const Box& box, const Vector& extra) {
  const Levels levels{std::ldexp(1.0, -kWideOctaves), 2 * kWideOctaves, 2};
  const auto above = static_cast<double>(task.shape.coveringRows);
  return 1 / chooseLevel(task, kTotalStep, {{box.base(), extra}, Magnitude::Load, levels, above});
}

double estimateWidth(const Task& task, Side side, const Normalisation& normalisation,
                     const Levels& levels, double above) {
  return chooseLevel(task, kWidthStep,
                     {normalisation, Magnitude::LargestEntry, levels, above, side});
}

double estimateEnough(const Task& task, const Box& box) {
  const double except = rankClearOfTails(task, kEnoughStep, 0, task.shape.people());
  const Levels levels{std::ldexp(1.0, -kWideOctaves), 2 * kWideOctaves, 3};
  const size_t tooHigh = task.data.chooseMagnitudes(kEnoughStep, {{box.base(), box.room().sign()},
                                                                  Magnitude::SmallestEntry,
                                                                  levels,
                                                                  task.people() - except})[0];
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
  return chooseForEachColumn(task, box, 0, penalty);
}

Vector estimateColumnQuantiles(const Task& task, const Box& box, double above) {
  return chooseForEachColumn(task, box, above, {});
}

}  // namespace plp::mwu
