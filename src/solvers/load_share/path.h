#pragma once

#include "solvers/finish.h"
#include "solvers/load_share/rounds.h"

namespace plp::load_share {

// The candidates that the rounds lead to. With an allowance to spend, this takes the one use of
// the direction step. The path refers to `start`.
Path pathFrom(const Task& task, const Aims& aims, const Start& start, const Descent& descent);

// What a unit of the objective is worth to a choice, in temperatures: `people` for each unit, but
// no more than telling answers apart needs. More could make a saving worth passing the aim.
double priceFor(double people, double temperature, double objective);

// The list with the best candidate within the aims, at that price. The first list starts well
// ahead. One use of the direction step.
size_t chooseDirection(const Task& task, const Aims& aims, const Variables& variables,
                       std::vector<Candidates> lists, double people, double middle, double objective);

}  // namespace plp::load_share
