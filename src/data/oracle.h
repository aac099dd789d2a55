// The oracles of the paper's Algorithms 1 to 4, which keep private weights from round to round.
#pragma once

#include <span>

#include "data/private_data.h"

namespace plp {

struct OracleQuery {
  Normalisation normalisation;
  std::vector<Weighting> weightings;  // one for each side, packing first
  Shift shift = {};                   // for a mixed problem
  // Asks for at least the noise that a sensitivity of this many times width / s needs. It can only
  // add noise.
  double looseness = 0;
};

class Oracle {
 public:
  // It starts at y = 0, and `data` must outlive it.
  Oracle(PrivateData& data, const OracleQuery& query);
  ~Oracle();
  Oracle(const Oracle&) = delete;
  Oracle& operator=(const Oracle&) = delete;

  // y[column] += step.
  void advance(size_t column, double step);

  // One of `columns`, for one use of an exponential step. `prior` is empty, or has the logarithm
  // of a weight for each of them.
  size_t choose(std::string_view step, std::span<const size_t> columns,
                std::span<const double> prior);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace plp
