#pragma once

#include "kernels/intake.h"
#include "privacy/noise.h"
#include "solvers/plan.h"

namespace plp {

// Every field is a function of public inputs and noisy releases.
struct Result {
  bool solved = false;
  Vector x;
  std::optional<double> objective;
  int64_t violatedAtMost = 0;
  int64_t people = 0;
  Method method = Method::LoadShare;
  Receipt receipt;
  std::vector<GroupReport> groups;
  std::vector<Warning> warnings;
};

// The public inputs of a solve, beside its shape and its options.
struct Statement {
  Variables variables;
  std::vector<Rule> rules = {};
  std::vector<std::string> groups = {};
  Flags whole = {};  // may be empty if none is
};

// Hides the private sizes in `shape` from the methods, and holds their receipt to the options.
Plan planFor(const Shape& shape, const Options& options);

// One solve: public inputs first, then the rows, then one run. Nothing is released before the run.
class Session {
 public:
  // `shape` has the true sizes, which only the intake sees. `dealer` lets load-share read samples
  // of a large problem; without one it reads every row.
  Session(const Shape& shape, Statement statement, const Options& options,
          const ByteSource& dealer = {});

  [[nodiscard]] const Plan& plan() const { return plan_; }
  [[nodiscard]] const Options& options() const { return options_; }

  // Looks for a whole x that obeys the rules, and refuses the problem if it finds none. Call it first.
  void prepare(Context& context);

  template <typename Number>
  void addRows(Side side, const RowChunk<Number>& chunk) {
    intake_.add(side, chunk);
  }

  Result run(Noise& noise, Context& context);

 private:
  Options options_;
  Plan plan_;
  Model model_;
  Flags wholeColumns_;
  std::optional<WholeModel> whole_;
  std::vector<std::string> groups_;
  Intake intake_;
  bool ran_ = false;
};

}  // namespace plp
