#pragma once

#include "solvers/method.h"

namespace plp {

struct Verdict {
  bool solved = false;
  std::vector<Warning> warnings;
};

// The status and the warnings. It is given no rows, so it cannot reveal any.
Verdict judge(const Shape& shape, const Variables& variables, const Options& options,
              const Answer& answer);

}  // namespace plp
