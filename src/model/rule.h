#pragma once

#include <cmath>
#include <string>
#include <vector>

#include "problem/variables.h"

namespace plp {

struct RowSum {
  double value;
  double size;  // the sum of the terms without their signs
};

// A public linear constraint: least <= the sum of its terms <= most.
struct Rule {
  struct Term {
    int column;
    double factor;  // any sign
  };
  std::vector<Term> terms;  // each column at most once
  double least = -HUGE_VAL;
  double most = HUGE_VAL;
  std::string name = {};  // may be empty

  // To a tenth of the tolerance that users are promised: 1e-9 of the size of the terms.
  [[nodiscard]] bool admits(RowSum sum) const;
  // `rules[3]` or `rules[3] ("fare cap")`.
  [[nodiscard]] std::string label(size_t index) const;
};

// factors · x <= most.
Rule ruleOf(const Vector& factors, double most);

// Refuses factors that are not finite, and limits that no sum could meet.
void checkRule(const Rule& rule, size_t index, const Variables& variables);

}  // namespace plp
