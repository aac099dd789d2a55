#pragma once

#include "kernels/row_loader.h"
#include "solvers/plan.h"

namespace plp {

// Every field is a function of public inputs and noisy releases.
struct Result {
  bool solved = false;
  Vector x;
  std::optional<double> objective;
  int64_t violatedAtMost = 0;
  int64_t rows = 0;
  Method method = Method::LoadShare;
  Receipt receipt;
  std::vector<Warning> warnings;
};

// One solve: public inputs first, then the rows, then one run. Nothing is released before the run.
class Session {
 public:
  // `dealer` lets load-share read samples of a large problem; without one it reads every row.
  Session(const Shape& shape, Variables variables, const Options& options,
          const ByteSource& dealer = {});

  [[nodiscard]] const Plan& plan() const { return plan_; }
  [[nodiscard]] const Options& options() const { return options_; }

  template <typename Number>
  void addRows(Side side, const RowChunk<Number>& chunk) {
    (side == Side::Packing ? packing_ : covering_).add(chunk);
  }

  Result run(Noise& noise, Context& context);

 private:
  Shape shape_;
  Variables variables_;
  Options options_;
  Plan plan_;
  RowLoader packing_;
  RowLoader covering_;
  bool ran_ = false;
};

}  // namespace plp
