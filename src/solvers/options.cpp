#include "solvers/options.h"

#include <cmath>
#include <string>

#include "problem/error.h"
#include "problem/text.h"

namespace plp {
namespace {

void check(bool valid, const std::string& name, double value, const std::string& cure) {
  if (!valid) fail(ErrorCode::InvalidOptions, name + " is " + numberText(value) + ". " + cure);
}

void checkPositive(const std::string& name, double value) {
  check(std::isfinite(value) && value > 0, name, value, "Give a finite number above 0.");
}

void checkShare(const std::string& name, double value, const std::string& example) {
  check(value > 0 && value < 1, name, value,
        "Give a number above 0 and below 1, such as " + example + ".");
}

bool isWhole(double value, double lowest, double highest) {
  return value >= lowest && value <= highest && value == std::floor(value);
}

const char* denseMwuOption(const Options& options) {
  const Known& known = options.known;
  if (options.schedule == ScheduleKind::Theorem) return "schedule";
  if (options.clip) return "clip";
  return known.maxEntry || known.total || known.columnMaxRange ? "known" : nullptr;
}

void checkDenseMwuOptions(const Options& options) {
  if (options.method == Method::LoadShare && denseMwuOption(options) != nullptr) {
    fail(ErrorCode::InvalidOptions, std::string(denseMwuOption(options)) +
                                        " is an option of method \"dense-mwu\". Leave it out, or "
                                        "choose that method.");
  }
  check(options.schedule != ScheduleKind::Theorem || options.tolerance > 0, "tolerance",
        options.tolerance, "The theorem schedule needs one above 0, such as 0.1.");
  const Known& known = options.known;
  if (known.maxEntry) checkPositive("known.maxEntry", *known.maxEntry);
  if (known.total) checkPositive("known.total", *known.total);
  if (known.columnMaxRange) {
    const auto [lowest, highest] = *known.columnMaxRange;
    checkPositive("known.columnMaxRange[0]", lowest);
    checkPositive("known.columnMaxRange[1]", highest);
    check(highest >= lowest, "known.columnMaxRange[1]", highest, "Give the smaller end first.");
  }
}

const char* additionIn(const Shape& shape, const Options& options) {
  if (shape.hasRules) return "rules";
  if (shape.hasWhole) return "integer";
  if (shape.byPerson()) return "person";
  if (shape.groups > 0) return "groups";
  if (shape.total) return "the objective \"total\"";
  if (shape.serves()) return "one block with no objective";
  if (shape.kind == Kind::Mixed && shape.goal != Goal::None) return "an objective with both blocks";
  return options.headcount ? "headcount" : nullptr;
}

void checkDenseMwuSupports(const Shape& shape, const Options& options) {
  const char* addition = additionIn(shape, options);
  if (addition == nullptr || methodOf(options) != Method::DenseMwu) return;
  fail(ErrorCode::InvalidOptions,
       std::string("Method \"dense-mwu\" does not support ") + addition +
           ". Leave out method, schedule, clip and known to use the default, \"load-share\".");
}

void checkPeopleOptions(const Shape& shape, const Options& options) {
  check(!shape.byPerson() || !options.statesRowsPerPerson, "rowsPerPerson", options.rowsPerPerson,
        "Leave it out: with `person`, the guarantee covers all of a person's rows.");
  if (options.headcount) {
    check(isWhole(*options.headcount, 1, kMaxRows), "headcount", *options.headcount,
          "Give a public estimate of the number of people, as a whole number from 1 to " +
              countText(kMaxRows) + ".");
    check(options.rowsPerPerson == 1, "rowsPerPerson", options.rowsPerPerson,
          "With headcount, say whose rows they are with `person` instead.");
  }
  if (options.maxViolatedPerGroup) {
    checkShare("maxViolatedPerGroup", *options.maxViolatedPerGroup, "0.1 for 10% of each group");
    check(shape.groups > 0, "maxViolatedPerGroup", *options.maxViolatedPerGroup,
          "The problem has no groups: list the labels in `groups`, and give each row its `group`.");
  }
}

}  // namespace

void checkOptions(const Shape& shape, const Options& options) {
  checkPositive("epsilon", options.epsilon);
  checkShare("delta", options.delta, "1e-6");
  checkShare("maxViolated", options.maxViolated, "0.05 for 5% of the rows");
  checkShare("beta", options.beta, "0.05");
  checkTolerance(options.tolerance);
  check(isWhole(options.rowsPerPerson, 1, kMaxRows), "rowsPerPerson", options.rowsPerPerson,
        "Give a whole number from 1 to " + countText(kMaxRows) + ".");
  if (options.target) {
    check(shape.goal != Goal::None, "target", *options.target,
          shape.kind == Kind::Mixed ? "This mixed problem has no objective, so leave it out."
                                    : "This problem has no objective, so leave it out.");
    checkPositive("target", *options.target);
  }
  if (options.unsafeSeed) {
    check(isWhole(*options.unsafeSeed, -0x1p53, 0x1p53), "unsafeSeed", *options.unsafeSeed,
          "Give a whole number, or leave it out to get privacy.");
  }
  checkPeopleOptions(shape, options);
  checkDenseMwuOptions(options);
  checkDenseMwuSupports(shape, options);
}

Method methodOf(const Options& options) {
  return options.method.value_or(denseMwuOption(options) != nullptr ? Method::DenseMwu
                                                                    : Method::LoadShare);
}

int64_t allowedViolations(const Shape& shape, const Options& options) {
  return static_cast<int64_t>(options.maxViolated * static_cast<double>(shape.people()));
}

}  // namespace plp
