#pragma once

#include "model/model.h"

namespace plp {

// Rounds the bounds of whole variables inwards. Refuses bounds with no whole number between them.
Variables withWholeBounds(Variables variables, const Flags& whole);

// A model in which some variables are whole numbers. Every point that it gives is exactly whole in
// those and obeys the model. Each search has a fixed bound on its work, and none proves that its
// answer is the best.
class WholeModel {
 public:
  // Empty if no whole point obeys the model, or none is found. The bounds of whole variables must
  // be whole.
  static std::optional<WholeModel> find(const Model& model, const Flags& whole, Context& context);

  [[nodiscard]] const Model& relaxed() const { return model_; }
  [[nodiscard]] const Flags& whole() const { return whole_; }

  // A point near x, with each variable measured in its `unit`. x obeys the relaxed model.
  [[nodiscard]] Vector nearest(const Vector& x, const Vector& unit, Context& context) const;

  // For yes-or-no choices alone: a point with a large value · x, sought from the whole point
  // `from`, that also obeys the `wishes` and stays between `lower` and `upper`, if one is found.
  [[nodiscard]] std::optional<Vector> best(const Vector& value, const Vector& from,
                                           const std::vector<Rule>& wishes, const Vector& lower,
                                           const Vector& upper, Context& context) const;

  [[nodiscard]] const Vector& anyPoint() const { return known_; }

 private:
  WholeModel(const Model& model, const Flags& whole);

  [[nodiscard]] std::optional<Vector> bySearch(const Vector& x, const Vector& unit, double work,
                                               Context& context) const;
  [[nodiscard]] std::optional<Vector> byBranching(const Vector& x, const Vector& unit, int nodes,
                                                  Context& context) const;

  Model model_;
  Flags whole_;
  bool linked_ = false;  // some rule has both whole and other variables
  Vector known_;
};

}  // namespace plp
