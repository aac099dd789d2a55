#include "model/rule.h"

#include <algorithm>

#include "problem/error.h"
#include "problem/text.h"

namespace plp {

bool Rule::admits(RowSum sum) const {
  // Near overflow, the order of the terms would decide whether the sum is finite.
  return sum.size < 1.7e308 && std::max(sum.value - most, least - sum.value) <= 1e-10 * sum.size;
}

std::string Rule::label(size_t index) const {
  const std::string number = "rules[" + std::to_string(index) + "]";
  return name.empty() ? number : number + " (\"" + name + "\")";
}

Rule ruleOf(const Vector& factors, double most) {
  Rule rule{{}, -HUGE_VAL, most};
  for (int j = 0; j < factors.size(); ++j) rule.terms.push_back({j, factors[j]});
  return rule;
}

void checkRule(const Rule& rule, size_t index, const Variables& variables) {
  for (const auto [column, factor] : rule.terms) {
    require(column >= 0 && column < variables.lower.size(), "a rule's columns to be variables");
    if (std::isfinite(factor)) continue;
    fail(ErrorCode::InvalidProblem, rule.label(index) + " has the factor " + numberText(factor) +
                                        " for " + variables.label(column) +
                                        ". Give a finite number.");
  }
  if (rule.least <= rule.most && rule.least < HUGE_VAL && rule.most > -HUGE_VAL) return;
  fail(ErrorCode::InvalidProblem, rule.label(index) + " asks for a sum of at least " +
                                      numberText(rule.least) + " and at most " +
                                      numberText(rule.most) +
                                      ". Give limits that some finite number lies between.");
}

}  // namespace plp
