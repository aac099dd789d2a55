#pragma once

#include "solvers/load_share/descent.h"

namespace plp::load_share {

// From the rounds' x to a certified answer: polish its direction, fix its scale, and count.
Answer finish(const Task& task, const Start& start, const Descent& descent);

// A price for the objective, in rows, that is no higher than telling answers apart needs. A higher
// one could make a saving worth passing the aim.
double enoughPrice(double price, double temperature, double objective);

// The chain with the best link, where a link is worth `price` rows for each unit of objective and
// loses one for each violated row beyond the aim. The first chain starts `headStart` temperatures
// ahead. One use of the polish step.
size_t chooseChain(const Task& task, const std::vector<Chain>& chains, double price,
                   double headStart);

}  // namespace plp::load_share
