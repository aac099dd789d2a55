// The public half of a problem. Nothing here has seen a private row.
#pragma once

#include <optional>
#include <vector>

#include "model/rule.h"
#include "model/sparse_row.h"
#include "problem/context.h"

namespace plp {

// slope · u <= most, which may be passed at a cost of `penalty` for each unit.
struct SoftLimit {
  Vector slope;
  double most;
  double penalty;
};

// A small quadratic program over the move x = from + unit * u:
//
//   maximise  gain · u - sum of curvature * u^2 / 2 - the soft limits' penalties
//   under     shortest <= u <= longest, the bounds and the rules.
struct StepProblem {
  Vector from;  // obeys the model
  Vector unit;  // above 0
  Vector gain;
  Vector curvature;  // above 0
  Vector shortest;   // at most 0; may be infinite
  Vector longest;    // at least 0; may be infinite
  std::vector<SoftLimit> limits = {};
};

struct StepAnswer {
  Vector x;
  Vector prices;      // of the soft limits, from 0 to their penalties
  Vector rulePrices;  // pass them to the next, similar step to save time
};

// Every point that it gives obeys it: the bounds exactly, and each rule to a small share of the
// size of its terms. So does any weighted average of such points, once clamped to the bounds.
class Model {
 public:
  // Refuses malformed rules, and rules that contradict each other or the bounds, by name.
  Model(Variables variables, std::vector<Rule> rules);

  [[nodiscard]] const Variables& variables() const { return variables_; }
  [[nodiscard]] const std::vector<Rule>& rules() const { return rules_; }

  [[nodiscard]] bool obeys(const Vector& x) const;

  [[nodiscard]] StepAnswer bestStep(const StepProblem& step, Context& context,
                                    const Vector& rulePrices = {}) const;

  // The point nearest to any finite x, with each variable measured in its `unit`, which is above 0.
  [[nodiscard]] Vector nearest(const Vector& x, const Vector& unit, Context& context) const;

  // The same with other bounds or one more rule; empty if nothing obeys that.
  [[nodiscard]] std::optional<Model> within(const Vector& lower, const Vector& upper,
                                            Context& context) const;
  [[nodiscard]] std::optional<Model> with(const Rule& rule, Context& context) const;

 private:
  [[nodiscard]] std::optional<Model> ifFeasible(Context& context) &&;

  Variables variables_;
  std::vector<Rule> rules_;
  std::vector<SparseRow> rows_;  // one a rule
  Vector feasible_;              // the answer of last resort
};

}  // namespace plp
