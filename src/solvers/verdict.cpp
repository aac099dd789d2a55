#include "solvers/verdict.h"

#include "problem/row_store.h"
#include "problem/text.h"

namespace plp {
namespace {

bool meetsTarget(Kind kind, const Options& options, double objective) {
  if (!options.target) return true;
  return kind == Kind::Packing ? objective >= *options.target * (1 - options.tolerance)
                               : objective <= *options.target * (1 + options.tolerance);
}

const char* cureForUncertified(Kind kind, const Options& options) {
  if (options.target) return "Ease the target or raise maxViolated.";
  switch (kind) {
    case Kind::Packing:
      return "Raise maxViolated or epsilon, or ease lower bounds that too many rows cannot afford.";
    case Kind::Covering:
      return "Raise maxViolated or epsilon, or ease upper bounds; no x can cover an empty row.";
    case Kind::Mixed:
      break;
  }
  return "The two blocks may conflict. Raise tolerance, maxViolated or epsilon, or ease bounds.";
}

}  // namespace

Verdict judge(const Shape& shape, const Variables& variables, const Options& options,
              const Answer& answer) {
  Verdict verdict{true, {}};
  const auto rows = static_cast<double>(shape.rows());
  const int64_t allowed = allowedViolations(shape, options);
  if (answer.violatedAtMost > allowed) {
    verdict.solved = false;
    verdict.warnings.push_back(
        {"uncertified", "Up to " + countText(static_cast<double>(answer.violatedAtMost)) + " of " +
                            countText(rows) + " rows may be violated, and maxViolated allows " +
                            countText(static_cast<double>(allowed)) + ". " +
                            cureForUncertified(shape.kind, options) +
                            " The answer is still safe to publish; solving again spends more."});
  }
  if (options.target && !meetsTarget(shape.kind, options, variables.value(answer.x))) {
    verdict.solved = false;
    verdict.warnings.push_back(
        {"target-missed", "The objective is " + numberText(variables.value(answer.x)) +
                              ", which misses the target of " + numberText(*options.target) +
                              ". Ease the target, or the lower and upper bounds."});
  }
  verdict.warnings.insert(verdict.warnings.end(), answer.warnings.begin(), answer.warnings.end());
  if (options.delta > 1 / rows) {
    verdict.warnings.push_back(
        {"large-delta", "delta is " + numberText(options.delta) + ", above 1 / " + countText(rows) +
                            " rows, which makes the stated guarantee weak. Use a delta of " +
                            numberText(std::pow(10.0, -std::ceil(std::log10(rows)) - 1)) +
                            " or less."});
  }
  if (options.unsafeSeed) {
    verdict.warnings.push_back({"seeded",
                                "unsafeSeed makes the noise predictable, so this result is not "
                                "private. Leave it out before you publish."});
  }
  return verdict;
}

}  // namespace plp
