#include "solvers/load_share/load_share.h"

#include "kernels/share_sums.h"
#include "solvers/certificate.h"
#include "solvers/scale_search.h"

namespace plp {

Schedule scheduleLoadShare(const Shape& /*shape*/, const Options& options) {
  Schedule schedule{40, blankReceipt(options)};
  const double rho = schedule.receipt.rho;
  schedule.receipt.steps = {{"start", Mechanism::Exponential, 1, 0.03 * rho},
                            {"rounds", Mechanism::Gaussian, 40, 0.7 * rho},
                            {"final scale", Mechanism::Exponential, 1, 0.12 * rho},
                            {kCertificateStep, Mechanism::Gaussian, 1, 0.15 * rho}};
  schedule.fewestViolations = 40 * noiseScale(rho) * options.rowsPerPerson;
  return schedule;
}

Answer solveLoadShare(const Task& task) {
  const Variables& variables = task.variables;
  const int d = task.shape.cols;
  const bool mixed = task.shape.kind == Kind::Mixed;
  const Side side = task.rows.sides[0].side;
  const double sign = side == Side::Packing ? 1 : -1;
  const double mass = std::min(3 * task.allowed(), 0.3 * static_cast<double>(task.shape.rows()));
  const Ray equal(variables, Vector::Ones(d));
  Vector x = equal.at(mixed ? findBalancedScale(task, "start", equal, {-64, 64, 513})
                            : findScale(task, "start", equal, {-64, 64, 513}, mass / 2));
  Vector velocity = Vector::Zero(d);
  GaussianMechanism rounds(task.accountant, "rounds");
  for (int round = 0; round < 40; ++round) {
    const double kappa = 4 * std::pow(3.0, round / 39.0);
    const auto tableFor = [&](double towards) {
      return LoadTable([&](double logLoad) {
        return LoadTable::Response{std::min(1.0, std::exp(towards * kappa * logLoad)), 0};
      });
    };
    const LoadTable first = tableFor(sign);
    const LoadTable second = tableFor(-1);
    const NoisySums sums = rounds.release(sumShares(task.rows, {x, x, {&first, &second}}));
    const Vector g = sums.values.head(d);
    if (mixed) {
      const Vector h = sums.values.segment(d + 1, d);
      x *= (2 / kappa * (h - g) / (h.max(0) + g.max(0) + 2 * sums.sigma)).min(1).max(-1).exp();
    } else {
      const double m = std::max(g.sum(), mass / 4);
      const Vector p = variables.objective * x / std::max(variables.value(x), 1e-300);
      velocity = velocity / 2 - sign * (g / m - p) / (p + 0.1 / d + 4 * sums.sigma / m);
      x *= (2 * velocity / kappa).min(0.5).max(-0.5).exp() *
           std::exp(-sign * std::clamp(std::log(m / mass), -1.5, 1.5) / (2 * kappa));
    }
    x = variables.clamp(x);
    task.rows.context->progress(round + 1, 40, x);
  }
  const Ray ray(variables, x);
  if (task.options.target) return certify(task, ray.at(ray.octavesAt(*task.options.target, side)));
  if (mixed) {
    return certify(task, ray.at(findBalancedScale(task, "final scale", ray, {-1, 1, 257})));
  }
  const double aim =
      task.allowed() - 3 * certificateMargin(task.schedule.receipt, task.options.beta, 1);
  return certify(task, ray.at(findScale(task, "final scale", ray, {-2, 2, 1025}, aim)));
}

}  // namespace plp
