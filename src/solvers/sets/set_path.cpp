#include "solvers/sets/set_path.h"

#include <algorithm>

#include "solvers/load_share/schedule.h"
#include "solvers/ray.h"

namespace plp::load_share {
namespace {

// Like the rounds, the draws grow with the signal, time allowing.
constexpr int kDrawsPerRound = 2;
constexpr double kCloseDraws = 24;
constexpr double kResolution = 0.003;  // the least share of the objective for one temperature
constexpr double kEvenReach = 3.46;    // the width of an even draw with variance 1
constexpr double kOptimism = 0.3;      // in sigmas
constexpr int kMostEntries = 48;

Points plausibleSets(const Task& task, const Start& start, const Iterate& iterate) {
  const Tuning& tuning = task.options.tuning;
  const Choices& choices = *start.choices;
  const Allowance& everyone = iterate.everyone();
  const bool spends = spendsAllowance(task.shape, task.options);
  const int cols = task.shape.cols;
  const Vector& x = iterate.x();
  const Vector gains = task.sign() * start.variables.objective;
  std::vector<Rule> target;
  if (task.options.target) {
    const double room = task.sign() * (start.variables.value(choices.off) - *task.options.target);
    target.push_back(choices.wish(-gains, choices.off, room));
  }
  std::minstd_rand random;  // NOLINT(cert-msc32-c,cert-msc51-cpp)
  Points sets;
  for (int draw = 0; draw < kDrawsPerRound * task.schedule.rounds; ++draw) {
    // The first draws keep close to the rounds, so that exact readings are not spoilt.
    const double spread = kEvenReach * std::cbrt(draw / kCloseDraws);
    const auto jitter = [&]() -> Vector { return spread * (uniforms(random, cols) - 0.5); };
    const double shift = 1 + tuning.setJitter * jitter()[0];
    std::vector<Rule> wishes = target;
    Vector served;
    for (const Allowance& allowance : iterate.allowances()) {
      const Vector slope =
          allowance.mass * (allowance.slope + allowance.variance.sqrt() * jitter());
      if (allowance.gradient == 0) served = -slope;
      if (spends || allowance.gradient > 0)
        wishes.push_back(choices.wish(slope, x, shift * allowance.aim - allowance.count));
    }
    Vector value = spends ? gains : served;
    // A gain that noise hides may still be there, so spare room is used.
    if (!spends && task.shape.kind == Kind::Covering)
      value = value.max(0) + kOptimism * everyone.mass * everyone.variance.sqrt();
    value *= (tuning.setJitter * jitter()).exp();
    // Slopes misjudge choices that pay only together, so every third set reverses one in turn.
    if (const int j = draw / 3 % cols; !spends && draw % 3 == 2)
      value[j] = std::copysign((value * choices.step).abs().sum(), 0.5 - choices.chances(x)[j]) /
                 choices.step[j];
    std::optional<Vector> set = choices.best(value, x, wishes, task.context);
    if (!set) set = choices.best(served, x, target, task.context);
    const auto same = [&](const Vector& other) { return (other == *set).all(); };
    if (set && std::none_of(sets.begin(), sets.end(), same)) sets.push_back(*set);
  }
  if (sets.empty() || spends) {
    // As far towards the target as the rules go, or else as safe as they allow.
    Vector value = -everyone.mass * everyone.slope;
    if (task.shape.kind != Kind::Mixed)
      value = (task.shape.kind == Kind::Packing ? -1 : 1) * (value.abs() + 1 / choices.step);
    // Choices that were found have no rules, so only declared ones can fail here.
    const Vector any = task.whole != nullptr ? task.whole->anyPoint() : choices.on;
    sets.push_back(
        choices.best(task.options.target ? gains : value, any, {}, task.context).value_or(any));
  }
  return sets;
}

// The best set that leaves out about `people` more than `set`. Choices only move
// one way, so that nobody who misses out at a safer rung is served at a bolder one.
Vector shiftedSet(const Task& task, const Start& start, const Iterate& iterate, const Vector& set,
                  double people) {
  const Choices& choices = *start.choices;
  std::vector<Rule> wishes;
  for (const Allowance& allowance : iterate.allowances()) {
    const double room =
        allowance.gradient == 0 ? 0 : std::max(0.0, allowance.aim - allowance.count);
    wishes.push_back(choices.wish(allowance.mass * allowance.slope, set, room + people));
  }
  // A ladder is built through an indirect call, which must not pause.
  Context uninterrupted;
  const double direction = task.sign() * people;
  std::optional<Vector> found =
      choices.best(task.sign() * start.variables.objective, set, wishes, uninterrupted, direction);
  if (!found && people < 0)
    found = choices.best(-iterate.everyone().slope, set, {}, uninterrupted, direction);
  return found.value_or(set);
}

// On 0/1 data, equal fractions of all variables can beat any set, if every row has many entries.
// From safe to bold: above the level, for rows with smaller entries, and then at level / k, which
// covers the rows with k entries. Rounding must not cost that tie.
void addEqualValues(const Task& task, const Start& start, Points& points) {
  Variables uncut = start.variables;
  uncut.upper = task.variables.upper;
  const Ray ray(uncut, Vector::Constant(task.shape.cols, start.choices->level));
  const std::optional<double>& target = task.options.target;
  if (target) points.push_back(ray.at(ray.octavesAt(*target, Side::Covering)));
  for (int k = -kMostEntries / 2; !target && k < std::min(task.shape.cols, kMostEntries); ++k)
    points.push_back(ray.at(k < 0 ? -k / 2.0 : 1e-9 - std::log2(k + 1)));
}

}  // namespace

Path pathOfSets(const Task& task, const Start& start, const Iterate& iterate) {
  Points points = plausibleSets(task, start, iterate);
  const size_t sets = points.size();
  if (start.choices->level > 0) addEqualValues(task, start, points);
  if (!spendsAllowance(task.shape, task.options))
    return {{points, Layout::Scattered}, Score::Fewest};

  // A better objective is more likely, at a price in people.
  const auto chosenPart = [&](const Vector& x) {
    return start.variables.value(x - start.choices->off);
  };
  const double temperature = task.noise(kFinalStep) / task.data.stored().share();
  const double price =
      std::min(task.options.tuning.setPrice * task.allowed() / temperature, 1 / kResolution);
  Vector prior(points.size());
  for (size_t k = 0; k < points.size(); ++k) {
    const double gain =
        task.sign() * (chosenPart(points[k]) / (chosenPart(iterate.x()) + kTiny) - 1);
    prior.data()[k] = price * std::clamp(gain, -1e100, 1.0);
  }
  // Between two blocks no direction is safe, so there is no ladder to bring back a set that passes
  // the aim. No gain may then be worth more than a few temperatures.
  if (task.shape.kind == Kind::Mixed)
    return {{points, Layout::Scattered, prior.asinh()}, Score::Within};

  const auto ladder = [&, sets](const Points& all, size_t chosen, const Vector& offsets) {
    Points rungs;
    for (const double offset : offsets) {
      const size_t safer = offset >= 0 ? 0 : rungs.empty() ? 2 : 1;
      if (chosen >= sets)
        rungs.push_back(all[chosen - std::min(chosen - sets, safer)]);
      else
        rungs.push_back(offset == 0 ? all[chosen]
                                    : shiftedSet(task, start, iterate, all[chosen], offset));
    }
    return rungs;
  };
  return {{points, Layout::Scattered, prior}, Score::Within, ladder};
}

}  // namespace plp::load_share
