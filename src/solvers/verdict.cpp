#include "solvers/verdict.h"

#include "problem/text.h"
#include "solvers/aims.h"
#include "solvers/cautions.h"

namespace plp {
namespace {

constexpr const char* kStillSafe =
    " The answer is still safe to publish; solving again spends more.";

bool meetsTarget(const Task& task, double objective) {
  const Options& options = task.options;
  return task.shape.goal == Goal::Maximize ? objective >= *options.target * (1 - options.tolerance)
                                           : objective <= *options.target * (1 + options.tolerance);
}

const char* cureForUncertified(const Task& task) {
  if (task.options.target && !task.options.statesMaxViolated) {
    return "That is only its default: with a target, maxViolated decides the status and nothing "
           "else. Raise it or ease the target; or, to serve as many as the target allows, state "
           "the target as a rule and give no objective.";
  }
  if (task.options.target) return "Ease the target or raise maxViolated.";
  if (task.shape.serves()) return "Ease the rules and bounds, or raise maxViolated.";
  switch (task.shape.kind) {
    case Kind::Packing:
      return "Raise maxViolated or epsilon, or ease lower bounds and rules that too many rows "
             "cannot afford.";
    case Kind::Covering:
      return "Raise maxViolated or epsilon, or ease upper bounds and rules; no x can cover an "
             "empty row.";
    case Kind::Mixed:
      break;
  }
  return "The two blocks may conflict. Raise tolerance, maxViolated or epsilon, or ease bounds "
         "and rules.";
}

void judgeGroup(const Task& task, const std::string& label, const GroupReport& group,
                std::vector<Warning>& warnings) {
  const double cap = *task.options.maxViolatedPerGroup;
  const std::string name = "The group \"" + label + "\"";
  if (group.tooSmall) {
    const double smallest = smallestGroup(task.options, task.schedule.receipt);
    warnings.push_back(
        {"group-too-small",
         name + " has about " + countText(group.people) + " people, and a maxViolatedPerGroup of " +
             numberText(cap) + " needs " + countText(smallest) +
             ", so it was not held to the cap. Merge it with another group, or raise "
             "maxViolatedPerGroup or epsilon." +
             kStillSafe});
  } else if (group.violatedShareAtMost > cap) {
    warnings.push_back({"group-uncertified",
                        name + " may have a share of up to " +
                            numberText(roundUpForAdvice(group.violatedShareAtMost)) +
                            " left out, and maxViolatedPerGroup allows " + numberText(cap) +
                            ". Raise it or epsilon, merge the group with another, or ease bounds "
                            "and rules." +
                            kStillSafe});
  }
}

}  // namespace

Verdict judge(const Task& task, const std::vector<std::string>& groups, const Proposal& proposal,
              const Answer& answer) {
  const Options& options = task.options;
  Verdict verdict;
  std::vector<Warning>& warnings = verdict.warnings;
  if (task.shape.goal != Goal::None) {
    const Vector& costs = task.shape.total ? proposal.objective : task.variables.objective;
    verdict.objective = Variables{costs, {}, {}, {}}.value(answer.x);
  }

  const auto missing = static_cast<double>(answer.violatedAtMost);
  if (missing > task.allowed() && (options.statesMaxViolated || !task.shape.serves())) {
    warnings.push_back(
        {"uncertified", "Up to " + countText(missing) + " of " + countText(task.people()) +
                            (countsPeople(task.shape, options) ? " people may miss out"
                                                               : " rows may be violated") +
                            ", and maxViolated allows " + countText(task.allowed()) + ". " +
                            cureForUncertified(task) + kStillSafe});
  }
  for (size_t k = 0; options.maxViolatedPerGroup && k < groups.size(); ++k) {
    judgeGroup(task, groups[k], answer.groups[k], warnings);
  }
  if (options.target && !meetsTarget(task, *verdict.objective)) {
    warnings.push_back({"target-missed", "The objective is " + numberText(*verdict.objective) +
                                             ", which misses the target of " +
                                             numberText(*options.target) +
                                             ". Ease the target, or the bounds and rules."});
  }
  verdict.solved = warnings.empty();
  for (const Warning& warning : proposal.warnings) warnings.push_back(warning);
  for (const Warning& warning : cautionsFor(task.shape, options)) warnings.push_back(warning);
  return verdict;
}

}  // namespace plp
