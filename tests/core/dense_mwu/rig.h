// Runs dense-mwu on small problems, with the noise off or from a seed.
#pragma once

#include <algorithm>

#include "data/vault.h"
#include "solvers/certificate.h"
#include "solvers/dense_mwu/dense_mwu.h"
#include "support/instances.h"

namespace plp::test {

// Always takes the best candidate, and keeps the first choice that it was offered.
class NoNoise final : public Noise {
 public:
  int64_t addGaussian(int64_t value, int64_t /*sigma*/) override { return value; }

  size_t choose(std::span<const int64_t> scores, Ratio rate) override {
    if (firstLogWeights.empty()) {
      const double factor =
          static_cast<double>(rate.numerator) / static_cast<double>(rate.denominator);
      for (const int64_t score : scores)
        firstLogWeights.push_back(static_cast<double>(score) * factor);
    }
    return static_cast<size_t>(std::max_element(scores.begin(), scores.end()) - scores.begin());
  }

  std::vector<double> firstLogWeights;
};

struct Solved : Answer {
  std::vector<Warning> warnings;
};

struct Problem {
  std::vector<Rows> sides;
  Shape shape;
  Variables variables;

  // With c = 1 and no bounds.
  explicit Problem(std::vector<Rows> given) : sides(std::move(given)) {
    shape = shapeOf(sides);
    if (shape.kind != Kind::Mixed)
      shape.goal = shape.kind == Kind::Packing ? Goal::Maximize : Goal::Minimize;
    variables = unbounded(shape.cols, Vector::Ones(sides.size() == 2 ? 0 : shape.cols));
  }

  [[nodiscard]] int64_t violated(const Vector& x, double tolerance = 0) const {
    int64_t rows = 0;
    for (const Rows& side : sides) rows += side.violated(x, tolerance);
    return rows;
  }

  // Calls `action` with the task of a solve.
  template <typename Action>
  auto with(const Options& options, Noise& noise, Action action) const {
    const Schedule schedule = scheduleDenseMwu(shape, options);
    PrivateData data(
        std::make_unique<Vault>(load(sides, options.tolerance), schedule.receipt, noise));
    const Model model(variables, {});
    Context context;
    return action(Task{shape, model, options, schedule, data, context});
  }

  [[nodiscard]] Solved solve(const Options& options, Noise& noise) const {
    return with(options, noise, [](const Task& task) {
      const Proposal proposal = solveDenseMwu(task);
      return Solved{certify(task, proposal), proposal.warnings};
    });
  }
};

// `count` rows that take the given ones in turn, with b = 1.
inline Rows repeated(Side side, int count, const std::vector<std::vector<double>>& kinds) {
  Rows rows{side, Matrix(count, kinds[0].size()), Vector::Ones(count)};
  for (int i = 0; i < count; ++i) {
    for (int j = 0; j < rows.entries.cols(); ++j) rows.entries(i, j) = kinds[i % kinds.size()][j];
  }
  return rows;
}

}  // namespace plp::test
