#pragma once

#include "solvers/method.h"
#include "solvers/ray.h"

namespace plp::mwu {

// Brings bounds and any objective to the paper's form, x >= 0 and c = 1. The algorithms choose an
// `extra` on top of a base, which is the lower bounds.
//
// A variable with c_j = 0 is not theirs to choose: it stays at its lower bound for packing, where
// it earns nothing, and goes to its upper bound for covering, where it is free.
class Box {
 public:
  Box(const Shape& shape, const Variables& variables);

  [[nodiscard]] const Vector& base() const { return base_; }
  [[nodiscard]] const Vector& room() const { return room_; }

  // The extra that a total of `total` buys in each variable alone; 0 where there is no choice.
  // Totals are objective values above the base's, in units of the cheapest variable.
  [[nodiscard]] Vector unitFor(double total) const;
  [[nodiscard]] double totalOf(const Vector& extra) const;
  [[nodiscard]] double totalAt(double objective) const;
  // The objective that one unit of a total stands for.
  [[nodiscard]] double price() const { return price_; }

  // The direction in which to scale `extra`. Scaled down a little, it leaves variables at their
  // upper bounds where they are; scaled far up, it brings in others once all in use are at theirs.
  [[nodiscard]] Vector directionOf(const Vector& extra) const;

  // 2^octaves times `extra`, as far as the room allows.
  [[nodiscard]] Vector scaled(const Vector& extra, double octaves) const;
  [[nodiscard]] Vector point(const Vector& extra) const { return variables_.clamp(base_ + extra); }
  [[nodiscard]] Points chain(const Vector& extra, Grid grid) const;

  // The point along `extra` whose objective is `target`, or the nearest that the bounds allow.
  [[nodiscard]] Vector pointAt(const Vector& extra, double target, Side side) const;

 private:
  const Variables& variables_;
  Vector base_;
  Vector room_;
  Vector perTotal_;
  double price_ = 1;
};

}  // namespace plp::mwu
