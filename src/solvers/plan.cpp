#include "solvers/plan.h"

#include <algorithm>
#include <cmath>
#include <functional>

#include "privacy/zcdp.h"
#include "problem/text.h"
#include "solvers/aims.h"
#include "solvers/cautions.h"
#include "solvers/dense_mwu/dense_mwu.h"
#include "solvers/load_share/load_share.h"

namespace plp {
namespace {

Schedule scheduleOf(const Shape& shape, const Options& options) {
  return methodOf(options) == Method::DenseMwu ? scheduleDenseMwu(shape, options)
                                               : scheduleLoadShare(shape, options);
}

bool canRun(const Shape& shape, const Options& options) {
  const Schedule schedule = scheduleOf(shape, options);
  if (schedule.theorem) return !schedule.theorem->vacuous;
  // Where maxViolated only decides the status, the noise need only be below all the people.
  const int64_t room =
      options.target || shape.serves() ? shape.people() / 2 : allowedViolations(shape, options);
  return static_cast<double>(room) >= schedule.fewestViolations;
}

// The least value above `failing` that works, to two digits, if there is one up to `highest`.
std::optional<double> leastThatWorks(double failing, double highest,
                                     const std::function<bool(double)>& works) {
  if (failing >= highest || !works(highest)) return std::nullopt;
  double working = highest;
  while (working > failing * 1.002) {
    const double middle = std::sqrt(failing) * std::sqrt(working);
    (works(middle) ? working : failing) = middle;
  }
  return roundUpForAdvice(working);
}

const char* nounFor(const Shape& shape, const Options& options) {
  return countsPeople(shape, options) ? " people" : " rows";
}

Shape withRows(Shape shape, double rows) {
  const double growth = rows / static_cast<double>(shape.people());
  for (int64_t* side : {&shape.packingRows, &shape.coveringRows, &shape.statedPeople}) {
    *side = static_cast<int64_t>(std::ceil(static_cast<double>(*side) * growth));
  }
  return shape;
}

std::string curesFor(const Shape& shape, const Options& options, const Plan& plan) {
  std::vector<std::string> cures;
  const auto rows =
      leastThatWorks(static_cast<double>(shape.people()), 1e18,
                     [&](double candidate) { return canRun(withRows(shape, candidate), options); });
  if (rows) cures.push_back("at least " + countText(*rows) + nounFor(shape, options));
  const auto epsilon = leastThatWorks(std::max(options.epsilon, 1e-12), 1e6, [&](double candidate) {
    Options looser = options;
    looser.epsilon = candidate;
    return canRun(shape, looser);
  });
  if (epsilon) cures.push_back("an epsilon of at least " + numberText(*epsilon));
  if (plan.schedule.theorem) {
    cures.emplace_back("schedule \"tuned\"");
  } else if (!options.target && !shape.serves() && plan.smallestMaxViolated < 1) {
    cures.push_back("a maxViolated of at least " + numberText(plan.smallestMaxViolated));
  }
  std::string text = cures.empty() ? "far more rows and a far larger epsilon" : cures.front();
  for (size_t k = 1; k < cures.size(); ++k) text += ", or " + cures[k];
  return text;
}

std::string refusalFor(const Shape& shape, const Options& options, const Plan& plan) {
  const std::string rows = countText(static_cast<double>(shape.people()));
  const std::string cause =
      plan.schedule.theorem ? "The theorem's bound is vacuous here: it lets " +
                                  countText(std::ceil(plan.schedule.theorem->violations)) +
                                  " rows be violated, and there are " + rows + "."
                            : rows + nounFor(shape, options) + " are too few for epsilon " +
                                  numberText(options.epsilon) +
                                  (options.target || shape.serves()
                                       ? ""
                                       : " and maxViolated " + numberText(options.maxViolated)) +
                                  ": the noise would swamp the answer.";
  return cause + " Use " + curesFor(shape, options, plan) + ".";
}

}  // namespace

Receipt blankReceipt(const Options& options) {
  return {options.epsilon,
          options.delta,
          largestRho(options.epsilon, options.delta),
          static_cast<int64_t>(options.rowsPerPerson),
          {},
          options.headcount ? Neighbours::AddRemove : Neighbours::Replace};
}

Plan makePlan(const Shape& shape, const Options& options) {
  checkOptions(shape, options);
  Plan plan{shape, methodOf(options), scheduleOf(shape, options)};
  plan.cautions = cautionsFor(shape, options);
  if (options.maxViolatedPerGroup)
    plan.smallestGroup = smallestGroup(options, plan.schedule.receipt);
  // Half a row more keeps the share enough after it is multiplied out and rounded down.
  const double share =
      (std::ceil(plan.schedule.fewestViolations) + 0.5) / static_cast<double>(shape.people());
  if (share < 1) plan.smallestMaxViolated = std::min(1.0, roundUpForAdvice(share));
  if (!canRun(shape, options)) plan.refusal = refusalFor(shape, options, plan);
  return plan;
}

}  // namespace plp
