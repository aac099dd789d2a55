#pragma once

#include "solvers/certificate.h"

namespace plp {

struct Verdict {
  bool solved = false;
  std::optional<double> objective;
  std::vector<Warning> warnings;
};

// The status and the warnings. `groups` has the labels.
Verdict judge(const Task& task, const std::vector<std::string>& groups, const Proposal& proposal,
              const Answer& answer);

}  // namespace plp
