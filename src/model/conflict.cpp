#include "model/conflict.h"

#include <algorithm>

#include "model/feasibility.h"
#include "problem/text.h"

namespace plp {
namespace {

using Outcome = Projected::Outcome;

constexpr size_t kMostListed = 8;
// A few seconds of search. After that the conflict is still true, but may not be the smallest.
constexpr int kMostBreaths = 2500;
constexpr int kMostBoundTrials = 40;
// Each trial has a cost of its own, however little the solver does.
constexpr size_t kEntriesPerVariable = 100;

// Counts work, and never pauses.
class WorkMeter : public Context {
 public:
  [[nodiscard]] bool spent() const { return breaths_ > kMostBreaths; }

 protected:
  bool wantsPause() override {
    ++breaths_;
    return false;
  }

 private:
  int breaths_ = 0;
};

class Conflict {
 public:
  Conflict(const Variables& variables, const std::vector<Rule>& rules, const Projected& failure)
      : variables_{{}, variables.lower, variables.upper, {}},
        rules_(rules),
        chosen_(firstIndices(rules.size())) {
    adopt(chosen_, failure);
  }

  [[nodiscard]] bool proven() const { return proven_; }
  [[nodiscard]] const std::vector<int>& chosen() const { return chosen_; }

  // A deletion filter: drops ever shorter runs of rules, so long as the rest still conflict.
  void dropRules() {
    for (size_t run = chosen_.size(); run > 1;) {
      run = (std::min(run, chosen_.size()) + 1) / 2;
      for (size_t first = 0; first < chosen_.size() && !meter_.spent();) {
        std::vector<int> rest;
        for (size_t k = 0; k < chosen_.size(); ++k) {
          if (k < first || k >= first + run) rest.push_back(chosen_[k]);
        }
        const int firstDropped = chosen_[first];
        const Projected trial = attempt(rest);
        if (!conflicts(trial)) {
          first += run;
          continue;
        }
        adopt(rest, trial);
        for (first = 0; first < chosen_.size() && chosen_[first] < firstDropped;) ++first;
      }
    }
  }

  // Lifts the bounds that the proof, a weighted sum of the rules, does not press against.
  void liftIdleBounds() {
    const size_t cols = variables_.lower.size();
    std::vector<RowSum> sums(cols);
    for (size_t k = 0; k < chosen_.size(); ++k) {
      for (const auto [column, factor] : rules_[chosen_[k]].terms) {
        sums[column].value += weights_[k] * factor;
        sums[column].size += std::abs(weights_[k] * factor);
      }
    }
    for (size_t j = 0; j < cols; ++j) {
      if (std::isinf(sums[j].size)) continue;
      if (sums[j].value <= 1e-12 * sums[j].size) variables_.lower.data()[j] = 0;
      if (sums[j].value >= -1e-12 * sums[j].size) variables_.upper.data()[j] = HUGE_VAL;
    }
  }

  // Lifts one bound of a variable for good, unless the conflict needs it.
  bool needsBound(int column, bool upper) {
    double& bound = upper ? variables_.upper[column] : variables_.lower[column];
    const double lifted = upper ? HUGE_VAL : 0;
    const double old = bound;
    if (old == lifted) return false;
    if (meter_.spent() || ++boundTrials_ > kMostBoundTrials) return true;
    bound = lifted;
    if (conflicts(attempt(chosen_))) return false;
    bound = old;
    return true;
  }

 private:
  Projected attempt(const std::vector<int>& chosen) {
    for (size_t k = 0; k < chosen.size(); ++k) {
      meter_.worked(kEntriesPerVariable * variables_.lower.size());
    }
    return findPoint(variables_, rules_, chosen, meter_);
  }

  // A proof is never traded for a mere failure to find a point.
  [[nodiscard]] bool conflicts(const Projected& trial) const {
    return proven_ ? trial.outcome == Outcome::Infeasible : trial.outcome != Outcome::Solved;
  }

  void adopt(const std::vector<int>& tried, const Projected& trial) {
    proven_ = trial.outcome == Outcome::Infeasible;
    std::vector<int> kept;
    weights_.clear();
    for (Eigen::Index k = 0; k < trial.prices.size(); ++k) {
      if (proven_ && trial.prices[k] == 0) continue;
      kept.push_back(tried[k]);
      weights_.push_back(trial.prices[k]);
    }
    chosen_.swap(kept);
  }

  Variables variables_;
  const std::vector<Rule>& rules_;
  std::vector<int> chosen_;
  std::vector<double> weights_;  // of the chosen rules, in the proof
  bool proven_ = false;
  int boundTrials_ = 0;
  WorkMeter meter_;
};

// "a, b and c", or "a, b, ... and 12 more".
class Listing {
 public:
  void add(const std::string& item) {
    if (++count_ > kMostListed + 1) return;
    if (count_ > 2) text_ += ", ";
    text_ += last_;
    last_ = item;
  }

  [[nodiscard]] size_t count() const { return count_; }

  [[nodiscard]] std::string text() const {
    if (count_ < 2) return last_;
    if (count_ <= kMostListed + 1) return text_ + " and " + last_;
    return text_ + " and " + countText(static_cast<double>(count_ - kMostListed)) + " more";
  }

 private:
  std::string text_;
  std::string last_;
  size_t count_ = 0;
};

}  // namespace

std::string describeConflict(const Variables& variables, const std::vector<Rule>& rules,
                             const Projected& failure) {
  Conflict conflict(variables, rules, failure);
  conflict.dropRules();

  Listing named;
  for (const int i : conflict.chosen()) named.add(rules[i].label(i));
  std::string message = named.text();
  if (!conflict.proven()) {
    return message + " could not be met to nine digits. Loosen or remove a rule, or bring the " +
           "factors and limits closer in size.";
  }

  conflict.liftIdleBounds();
  Listing bounds;
  for (int j = 0; j < variables.lower.size(); ++j) {
    if (conflict.needsBound(j, false)) bounds.add("the lower bound of " + variables.label(j));
    if (conflict.needsBound(j, true)) bounds.add("the upper bound of " + variables.label(j));
  }
  message += named.count() > 1 ? " cannot hold together" : " cannot hold";
  if (bounds.count() == 0) {
    return message + " for any variables of 0 or more. Loosen or remove a rule.";
  }
  return message + " within " + bounds.text() + ". Loosen or remove a rule, or widen a bound.";
}

}  // namespace plp
