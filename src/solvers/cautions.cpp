#include "solvers/cautions.h"

#include <algorithm>
#include <cmath>

#include "problem/text.h"

namespace plp {
namespace {

// No private answer can be sure to meet a block of so few rows, whatever the allowance.
constexpr double kRowsOfARule = 20;

void cautionAboutBlocks(const Shape& shape, const Options& options,
                        std::vector<Warning>& warnings) {
  for (const Side side : {Side::Packing, Side::Covering}) {
    const auto rows = static_cast<double>(shape.rows(side));
    // Rows are 0 where their number is private.
    if (rows == 0 || rows > kRowsOfARule) continue;
    warnings.push_back(
        {"small-block",
         std::string("The ") + nameOf(side) + " block has only " + countText(rows) +
             (rows == 1 ? " row" : " rows") +
             ". Rows are private, so any of them may be violated. If these are "
             "public limits that must hold, such as a budget, move them to `rules`."});
  }
  if (shape.packingIds != shape.coveringIds) {
    warnings.push_back(
        {"person-in-one-block",
         "Only one block has `person`, so each row of the other counts as a person "
         "of its own. If they belong to the same people, give `person` in both. If they are public "
         "limits that must hold, such as a budget, move them to `rules`."});
  }
  // With a headcount the sizes are private, so they may be equal.
  if (!shape.byPerson() && shape.packingRows == shape.coveringRows &&
      !options.statesRowsPerPerson) {
    warnings.push_back(
        {"equal-blocks",
         (options.headcount
              ? "There are two blocks"
              : "Both blocks have " + countText(static_cast<double>(shape.packingRows)) + " rows") +
             ", and each row counts as a person of its own. If a person has a row in each, "
             "the guarantee does not cover them: give `person` in both blocks. If not, set "
             "rowsPerPerson to 1 to say so."});
  }
}

// In units of the noise of one count that takes the whole budget. With a smaller allowance, the
// people whom the certificate holds back are a tenth of it or more; with less for each variable, a
// variable's slope is mostly noise. docs/benchmarks.md shows what these flag.
constexpr double kClearAllowance = 70;
constexpr double kClearPerVariable = 1.5;

void cautionAboutNoise(const Shape& shape, const Options& options, std::vector<Warning>& warnings) {
  const double noise = noiseScale(blankReceipt(options).rho) * options.rowsPerPerson;
  const auto allowed = static_cast<double>(allowedViolations(shape, options));
  const double needed = noise * std::max(kClearAllowance, kClearPerVariable * shape.cols);
  if (allowed >= needed) return;
  const auto people = static_cast<double>(shape.people());
  const double variables = std::floor(allowed / noise / kClearPerVariable);
  std::string cures = "at least " + countText(roundUpForAdvice(needed / options.maxViolated + 1)) +
                      (countsPeople(shape, options) ? " people" : " rows");
  if (needed < people / 2)
    cures += ", a maxViolated of " + numberText(roundUpForAdvice((needed + 1) / people));
  if (allowed >= noise * kClearAllowance)
    cures += ", at most " + countText(variables) + " variables";
  warnings.push_back(
      {"rough-answer",
       "maxViolated lets " + countText(allowed) + " miss out, which is few for " +
           countText(shape.cols) +
           " variables at this epsilon. The certificate holds, but the "
           "objective may be a tenth to a half short of the best. It would help to have " +
           cures + ", or a larger epsilon."});
}

}  // namespace

std::vector<Warning> cautionsFor(const Shape& shape, const Options& options) {
  std::vector<Warning> warnings;
  if (shape.kind == Kind::Mixed) cautionAboutBlocks(shape, options, warnings);
  if (shape.goal != Goal::None && !options.target) cautionAboutNoise(shape, options, warnings);
  const auto people = static_cast<double>(shape.people());
  if (options.delta > 1 / people) {
    warnings.push_back(
        {"large-delta",
         "delta is " + numberText(options.delta) + ", above 1 / " + countText(people) +
             (countsPeople(shape, options) ? " people" : " rows") +
             ", which makes the stated guarantee weak. Use a delta of " +
             numberText(std::pow(10.0, -std::ceil(std::log10(people)) - 1)) + " or less."});
  }
  if (options.unsafeSeed) {
    warnings.push_back({"seeded",
                        "unsafeSeed makes the noise predictable, so this result is not "
                        "private. Leave it out before you publish."});
  }
  return warnings;
}

}  // namespace plp
