// Yes-or-no choices, declared with `integer` or found in 0/1 data. In the rounds, how far x is from
// off to on is a chance. The expected count is linear in each chance, so they drift to 0 and 1.
#pragma once

#include <random>

#include "solvers/method.h"

namespace plp::load_share {

struct Choices {
  WholeModel model;  // in which each choice is one of two neighbouring whole numbers
  Vector off;
  Vector on;
  // For 0/1 data: the value at which one variable alone brings a row that uses it to its bound.
  double level = 0;
  Vector step = (on > off).select(on - off, level > 0 ? level : 1);

  [[nodiscard]] Vector chances(const Vector& x) const { return (x - off) / step; }
  // The rule that slope · (x - from) <= room.
  [[nodiscard]] Rule wish(const Vector& slope, const Vector& from, double room) const;
  // An answer with a large value · x, sought from `from`, that obeys the rules and the wishes.
  // With a `direction`, choices may only go on (+1) or only go off (-1).
  [[nodiscard]] std::optional<Vector> best(const Vector& value, const Vector& from,
                                           const std::vector<Rule>& wishes, Context& context,
                                           double direction = 0) const;
};

// For covering, if the rows are 0/1 data and so pose a choice of a set: each variable is at its
// lower bound, or just high enough to cover the rows that it is in. Equal loads reach the working
// count at `x`. At most one use of the start step.
std::optional<Choices> findChoices(const Task& task, const Variables& variables, const Vector& x);

// From 0 up to 1. It needs no secrecy, since it varies released values only.
inline Vector uniforms(std::minstd_rand& random, int size) {
  Vector values(size);
  for (double& value : values) value = static_cast<double>(random() - 1) / std::minstd_rand::max();
  return values;
}

}  // namespace plp::load_share
