// Yes-or-no choices, declared with `integer` or found in 0/1 data.
//
// Each choice has a chance. Rounds release what each choice gains over sets drawn with those
// chances, and step the chances within the rules. The expected count is linear in each chance, so
// they drift to 0 and 1.
#pragma once

#include <random>

#include "solvers/load_share/allowance.h"

namespace plp::load_share {

// x = base + step * k, where each k is one of two neighbouring whole numbers.
struct Choices {
  WholeModel model;  // over k
  Vector base;
  Vector step;
  Variables variables;  // over x
  // For 0/1 data: the caller's own bounds, and the value at which one variable covers a row.
  const Variables* uncut = nullptr;
  double level = 0;

  [[nodiscard]] const Vector& lower() const { return model.relaxed().variables().lower; }
  [[nodiscard]] const Vector& upper() const { return model.relaxed().variables().upper; }
  [[nodiscard]] Vector x(const Vector& k) const { return variables.clamp(base + step * k); }
  // What each choice adds to the objective.
  [[nodiscard]] Vector costs() const { return (variables.objective * step).min(1e150); }
};

// For covering on 0/1 data with this `level`, if it is a choice of a set: each variable is at its
// lower bound, or just high enough to cover the rows that it is in. It refers to `variables`.
std::optional<Choices> choicesIn(const Task& task, const Variables& variables,
                                 std::optional<double> level);

// What the rounds found out. All of it is safe to publish.
struct SetBelief {
  Vector k;                       // the lower end of each choice, plus its chance
  std::vector<Allowance> counts;  // with slopes in people, near k
  double price = 0;               // people for a unit of the objective
};

// From 0 up to 1. It needs no secrecy, since it varies released values only.
inline Vector uniforms(std::minstd_rand& random, int size) {
  Vector values(size);
  for (double& value : values) value = static_cast<double>(random() - 1) / std::minstd_rand::max();
  return values;
}

SetBelief learnSets(const Task& task, const Aims& aims, const Choices& choices);

}  // namespace plp::load_share
