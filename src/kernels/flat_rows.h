// Looks for 0/1 data, such as ballots: rows whose non-zero entries all have one value.
#pragma once

#include "kernels/private_rows.h"
#include "privacy/mechanisms.h"
#include "queries/value_cells.h"

namespace plp {

// For each cell, minus the people who have a row whose non-zeros (divided by b) do not all equal
// one value in that cell. A last score, -few, stands for "no such value".
//
// Sensitivity 1: a person has at most one cell, chosen by their own rows, and counts once against
// each of the others.
PrivateScores flatRowScores(const PrivateRows& rows, const ValueCells& cells, double few,
                            Sample sample);

}  // namespace plp
