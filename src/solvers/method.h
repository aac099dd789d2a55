// What a method is given and what it gives back.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "kernels/private_rows.h"
#include "privacy/accountant.h"
#include "solvers/options.h"

namespace plp {

// The paper's T and s.
struct TheoremBound {
  double rounds = 0;
  double violations = 0;
  bool vacuous = false;
};

// A method's use of its budget, from public inputs alone.
struct Schedule {
  int64_t rounds = 0;
  Receipt receipt;
  // The smallest number of violated rows that can be aimed at through the noise.
  double fewestViolations = 0;
  std::optional<TheoremBound> theorem = {};
};

struct Warning {
  std::string code;
  std::string message;
};

// Everything but `rows` is public, and `rows` is read only by kernels whose results go straight
// to a mechanism.
struct Task {
  const Shape& shape;
  const Variables& variables;
  const Options& options;
  const Schedule& schedule;
  const PrivateRows& rows;
  Accountant& accountant;

  [[nodiscard]] double allowed() const {
    return static_cast<double>(allowedViolations(shape, options));
  }
};

struct Answer {
  Vector x;
  int64_t violatedAtMost = 0;
  std::vector<Warning> warnings = {};
};

// A receipt with the totals that the options give and no steps yet.
Receipt blankReceipt(const Options& options);

}  // namespace plp
