#include "solvers/load_share/finish.h"

#include <algorithm>

#include "kernels/count_statistics.h"
#include "solvers/certificate.h"
#include "solvers/load_share/schedule.h"

namespace plp::load_share {
namespace {

// The first candidate's head start, in temperatures: noise alone rarely overturns it.
constexpr double kHeadStart = 3;
// Below the true rate of exchange, so that no objective makes up for passing the aim.
constexpr double kPriceShare = 0.5;

// Ties make the rounds overstate the slope. It is taken as at most this many times the allowance.
constexpr double kSteepestPrice = 3;
// The polish reads enough rows for the allowance to stand this many temperatures clear. Its links
// span a quarter of the objective each way, about 0.4% apart.
constexpr double kPolishClearance = 40;
constexpr int kPolishLinks = 128;
// In octaves. No bound that matters lies further off.
constexpr double kFarthestMatch = 150;

// The final scale's grid has steps of 1/256 octave near the rounds' own scale, widening to reach
// about 18 octaves each way. Far links, where counts are flat, start this many temperatures behind.
constexpr int kFinalReach = 320;
constexpr double kFinestStep = 1.0 / 256;
constexpr double kFarPenalty = 5;

// A link this many temperatures behind is never chosen, so its count need not be finished.
constexpr double kHopeless = 40;

// Rungs, in rung noises of count from the chosen scale, towards more violations.
constexpr std::array<double, kRungs> kRungCounts = {-4.5, -1.5, 0, 1.5};

// x first, then its roundings, and the start in case the rounds did harm.
std::vector<Vector> directionsAround(const Start& start, const Vector& x) {
  const Variables& variables = start.variables;
  std::vector<Vector> directions = {x};
  const auto offer = [&](const Vector& direction) {
    const auto same = [&](const Vector& other) { return (other == direction).all(); };
    if (std::none_of(directions.begin(), directions.end(), same)) directions.push_back(direction);
  };
  offer(start.x);
  // Where many variables sit at upper bounds, whole answers are often best. A power of x / upper
  // brings them to their bounds one after another as the scale grows.
  const Flags bounded = variables.upper.isFinite() && variables.upper > 0;
  for (const double power : {3.0, 12.0}) {
    if (!(bounded && x > 0.9 * variables.upper).any()) break;
    offer(bounded.select(variables.upper * (x / variables.upper).pow(power), x));
  }
  offer((start.loose && bounded).select(variables.upper, x));
  if (start.level) {
    // On 0/1 data, equal values make whole classes of rows tie at their bound.
    const double mean = variables.value(x) / std::max(variables.objective.sum(), 1e-300);
    for (const double cut : {0.0, 0.5, 1.0})
      offer((x >= cut * mean).select(Vector::Constant(x.size(), *start.level), 0));
  }
  return directions;
}

// The octaves, on the final grid, at which a ray has about this objective.
double octavesFor(const Task& task, const Ray& ray, double objective) {
  const double octaves = ray.octavesAt(objective, task.rows.sides[0].side);
  return std::round(std::clamp(octaves, -200.0, 200.0) / kFinestStep) * kFinestStep;
}

double findFinalScale(const Task& task, const Ray& ray, double centre) {
  Vector offsets = Vector::LinSpaced(2 * kFinalReach + 1, -kFinalReach, kFinalReach);
  const Vector distance = offsets.abs() / kFinalReach;
  Chain chain;
  for (double& offset : offsets) {
    offset = centre + std::round(64 * std::sinh(offset / 64)) * kFinestStep;
    chain.push_back(ray.at(offset));
  }
  ExponentialMechanism mechanism(task.accountant, kFinalStep);
  const PrivateScores scores = quantileScores(
      countViolations(task.rows, chain, {}, aimOf(task) + kHopeless * mechanism.temperature()),
      task.rows.sides[0].side, aimOf(task));
  const size_t link =
      mechanism.select(withBonus(scores, -kFarPenalty * mechanism.temperature() * distance));
  return offsets[static_cast<Eigen::Index>(link)];
}

Chain ladderAround(const Task& task, const Ray& ray, double octaves, double slope) {
  const double towardsRisk = task.shape.kind == Kind::Packing ? 1 : -1;
  const double spacing = std::min(rungNoise(task) / slope / std::log(2.0), 0.25);
  Chain ladder;
  for (const double count : kRungCounts) {
    double offset = count * spacing;
    // The safest rung must get clear of a tie, whatever the slope.
    if (ladder.empty()) offset = std::min(offset, -2 * kFinestStep);
    ladder.push_back(ray.at(octaves + towardsRisk * offset));
  }
  if (towardsRisk < 0) std::reverse(ladder.begin(), ladder.end());
  return ladder;
}

Answer finishAtTarget(const Task& task, const Start& start, const std::vector<Vector>& directions) {
  std::vector<Vector> candidates;
  for (const Vector& direction : directions) {
    // A trace of every variable lets the ray reach any objective that the bounds allow.
    const Ray ray(start.variables, direction + 0x1p-40 * start.x);
    candidates.push_back(ray.at(ray.octavesAt(*task.options.target, task.rows.sides[0].side)));
  }
  ExponentialMechanism mechanism(task.accountant, kFinalStep);
  Vector bonus = Vector::Zero(static_cast<Eigen::Index>(candidates.size()));
  bonus[0] = kHeadStart * mechanism.temperature();
  const PrivateScores scores = fewestViolationsScores(countViolationsOfEach(task.rows, candidates));
  return certify(task, candidates[mechanism.select(withBonus(scores, bonus))]);
}

}  // namespace

double enoughPrice(double price, double temperature, double objective) {
  constexpr double kResolution = 0.003;  // of the objective, for one temperature
  return std::min(price, temperature / (kResolution * objective));
}

size_t chooseChain(const Task& task, const std::vector<Chain>& chains, double price,
                   double headStart) {
  ExponentialMechanism mechanism(task.accountant, kPolishStep);
  const auto [sample, share] =
      subsetFor(task, task.allowed(), mechanism.temperature(), kPolishClearance);
  const double gain = task.shape.kind == Kind::Packing ? price : -price;
  const double baseline = task.variables.value(chains[0][0]);
  const double aim = aimOf(task) * share;
  double leastBonus = 0;
  std::vector<PrivateScores> groups;
  for (const Chain& chain : chains) {
    Vector bonus(chain.size());
    for (Eigen::Index link = 0; link < bonus.size(); ++link) {
      bonus[link] =
          share * gain * (task.variables.value(chain[static_cast<size_t>(link)]) - baseline);
    }
    leastBonus = std::min(leastBonus, bonus.minCoeff());
    if (groups.empty()) bonus += headStart * mechanism.temperature();
    const double most = aim + bonus.maxCoeff() - leastBonus + kHopeless * mechanism.temperature();
    groups.push_back(
        withBonus(excessScores(countViolations(task.rows, chain, sample, most), aim), bonus));
  }
  return mechanism.select(bestOfEach(groups));
}

Answer finish(const Task& task, const Start& start, const Descent& descent) {
  const std::vector<Vector> directions = directionsAround(start, descent.x);
  if (task.options.target) return finishAtTarget(task, start, directions);

  const double objective = task.variables.value(descent.x);
  const double movable =
      task.variables.value((start.loose && start.runaways(descent.x)).select(0, descent.x));
  std::vector<double> centres;
  std::vector<Chain> chains;
  for (const Vector& direction : directions) {
    const Ray ray(start.variables, direction);
    // Far off, the bounds have stopped the ray, and its own scale is the better guess.
    const auto near = [&](double value, double fallback) {
      const double octaves = octavesFor(task, ray, value);
      return std::abs(octaves) < kFarthestMatch ? octaves : fallback;
    };
    const double centre = centres.empty() ? 0 : near(objective, 0);
    centres.push_back(centre);
    chains.push_back(ray.chain(std::min(centre - 0.25, near(objective - movable / 4, centre - 2)),
                               std::max(centre + 0.25, near(objective + movable / 4, centre + 2)),
                               kPolishLinks));
  }
  const double slope = std::min(descent.slope, kSteepestPrice * task.allowed());
  const double price = enoughPrice(kPriceShare * slope / std::max(movable, 1e-300),
                                   noiseOf(task, kPolishStep), movable);
  const size_t best = chooseChain(task, chains, price, kHeadStart + std::log(chains.size()));

  const Ray ray(start.variables, directions[best]);
  const double octaves = findFinalScale(task, ray, centres[best]);
  return certifyBest(task, ladderAround(task, ray, octaves, descent.slope));
}

}  // namespace plp::load_share
