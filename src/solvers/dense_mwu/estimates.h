// Private estimates of what the paper takes as known, and of the final scale. Each takes one use
// of the step named beside it, unless it says otherwise.
#pragma once

#include "solvers/dense_mwu/box.h"

namespace plp::mwu {

inline constexpr const char* kTotalStep = "estimate of OPT or V";
inline constexpr const char* kWidthStep = "estimate of the largest entry";
inline constexpr const char* kEnoughStep = "estimate of the smallest entry";
inline constexpr const char* kColumnStep = "estimates of column maxima";
inline constexpr const char* kFinalScaleStep = "final scale";

// `rank`, raised so that a quantile of `rows` rows is not lost in the flat tail of a wide grid.
double rankClearOfTails(const Task& task, const char* step, double rank, int64_t rows);

// For packing or covering: the link at which about `aim` rows are violated. Uses `step`.
size_t selectLink(const Task& task, const char* step, const Points& chain, double aim);

// For packing or covering: `extra`, scaled so that about `aim` rows are violated. Uses `step`.
Vector scaledToAim(const Task& task, const char* step, const Box& box, const Vector& extra,
                   Grid grid, double aim);

// For a mixed problem: `extra`, scaled so that about the fewest rows are violated. kFinalScaleStep.
Vector scaledToFewest(const Task& task, const Box& box, const Vector& extra, Grid grid);

// For a mixed problem: the factor of `extra` at which both sides violate about equally many rows.
// kTotalStep.
double estimateBalance(const Task& task, const Box& box, const Vector& extra);

// The level that about `above` rows of one side have an entry past. kWidthStep.
double estimateWidth(const Task& task, Side side, const Normalisation& normalisation,
                     const Levels& levels, double above);

// For covering: the extra at which any one variable meets every row that it is in, but for a few.
// kEnoughStep.
double estimateEnough(const Task& task, const Box& box);

// The powers of two from m to 2M, for known.columnMaxRange = [m, M] or a wide default.
Levels columnLevels(const Options& options);

// The paper's MaxEstimator for every packing column, which prefers a lower level by `penalty` rows.
// One use of kColumnStep for each column.
Vector estimateColumnMaxima(const Task& task, const Box& box, double penalty);

// The same with a quantile's score: the level that about `above` of a column's entries pass. Its
// error does not grow with the range of levels, as MaxEstimator's does.
Vector estimateColumnQuantiles(const Task& task, const Box& box, double above);

}  // namespace plp::mwu
