#pragma once

#include "data/vault.h"
#include "kernels/intake.h"
#include "solvers/certificate.h"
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

// One solve: public inputs first, then the rows, then the method, and last the certificate.
// Nothing is released before the method runs.
class Session {
 public:
  // `shape` has the true sizes, which only the intake sees. `dealer` deals people into piles.
  Session(const Shape& shape, Statement statement, const Options& options,
          const ByteSource& dealer);

  [[nodiscard]] const Plan& plan() const { return plan_; }
  [[nodiscard]] const Options& options() const { return options_; }

  // Looks for a whole x that obeys the rules, and refuses the problem if it finds none. Call it
  // first.
  void prepare(Context& context);

  template <typename Number>
  void addRows(Side side, const RowChunk<Number>& chunk) {
    if (vault_ == nullptr) return intake_.add(side, chunk);
    require(vault_->streamed.has_value(), "rows only when they are asked for");
    vault_->streamed->add(side, chunk);
  }

  // Runs the method. If it returns true, every row must be added once more. `noise` and `context`
  // must last until the end of `certify`.
  bool propose(Noise& noise, Context& context);

  Result certify();

 private:
  Task task();

  Shape shape_;
  Options options_;
  Plan plan_;
  Model model_;
  Flags wholeColumns_;
  std::optional<WholeModel> whole_;
  std::vector<std::string> groups_;
  Intake intake_;
  Vault* vault_ = nullptr;
  std::optional<PrivateData> data_;  // owns the vault
  Proposal proposal_;
};

}  // namespace plp
