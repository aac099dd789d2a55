// What a method is given and what it gives back.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "data/private_data.h"
#include "model/whole_model.h"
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
  // The smallest number of people left out that can be aimed at through the noise.
  double fewestViolations = 0;
  std::optional<TheoremBound> theorem = {};
  Sample stored = {};                // the people whose rows the method needs
  std::vector<Sample> samples = {};  // whom each round reads
  double signal = 0;                 // of a round that reads everyone, over the usual signal

  // From 0 to 1.
  [[nodiscard]] double progress(int64_t round) const {
    return static_cast<double>(round) / static_cast<double>(rounds - 1);
  }
};

struct Warning {
  std::string code;
  std::string message;
};

// Everything in it is public, and so is every answer that `data` gives.
struct Task {
  const Shape& shape;
  const Model& model;
  const Options& options;
  const Schedule& schedule;
  PrivateData& data;
  Context& context;
  const WholeModel* whole = nullptr;  // if some variables are whole; `model` is then its relaxation
  const Variables& variables = model.variables();

  [[nodiscard]] double people() const { return static_cast<double>(shape.people()); }
  [[nodiscard]] double allowed() const {
    return static_cast<double>(allowedViolations(shape, options));
  }
  // +1 if more of the objective is better, and -1 if less is.
  [[nodiscard]] double sign() const { return shape.goal == Goal::Minimize ? -1 : 1; }
  [[nodiscard]] double noise(std::string_view step) const { return schedule.receipt.noise(step); }
};

// How many people to aim at leaving out, so that the certificate passes.
struct Aims {
  double everyone = 0;
  double heldBack = 0;  // of each allowance
  // With maxViolatedPerGroup: each group's noisy size, and its aim, which is infinite if the group
  // is too small to be held to the cap.
  Vector sizes = {};
  Vector groups = {};
  // If the groups' caps imply the allowance of everyone, that needs no aim and no test of its own.
  bool capsSuffice = false;

  [[nodiscard]] bool holds(Eigen::Index group) const { return std::isfinite(groups[group]); }
};

// What a method hands to the certificate.
struct Proposal {
  Points ladder;  // one or a few answers, from safe to bold
  Aims aims = {};
  std::vector<Warning> warnings = {};
  Vector objective = {};  // for "total", its estimate
  // For a ladder: how many more people each rung is expected to leave out than the aim, and the
  // standard error that they share.
  Vector offsets = {};
  double error = 0;
};

// A receipt with the totals that the options give and no steps yet.
Receipt blankReceipt(const Options& options);

}  // namespace plp
