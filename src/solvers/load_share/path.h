#pragma once

#include "solvers/finish.h"
#include "solvers/load_share/rounds.h"

namespace plp::load_share {

// The candidates that the rounds lead to. With an allowance to spend, this takes the one use of
// the direction step.
Path pathFrom(const Task& task, const Aims& aims, const Start& start, const Descent& descent);

// On 0/1 data: the path of sets, unless equal fractions of all variables do better, as they can
// where every row has many entries. `price` is in people for a unit of the objective.
Path setsOrEqualValues(const Task& task, const Aims& aims, const Start& start, Path sets,
                       double price);

// Sets the prior of each candidate by how far its objective is from `middle`, at `price`
// temperatures a unit. `movable` is the part of the objective that can change.
void addPrices(const Task& task, const Variables& variables, double price, double middle,
               double movable, Candidates& candidates);

}  // namespace plp::load_share
