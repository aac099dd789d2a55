#include "solvers/sets/set_path.h"

#include <algorithm>

#include "solvers/load_share/schedule.h"
#include "solvers/ray.h"

namespace plp::load_share {
namespace {

// The less noise the final choice has, the more sets it can tell apart, time allowing.
constexpr double kSetsPerSignal = 8;
constexpr double kFewestSets = 24;
constexpr double kMostSets = 400;
constexpr double kEntriesInSets = 2e9;
// Shares of the objective: the least for one temperature, and the most that is credited.
constexpr double kResolution = 0.003;
constexpr double kMostGain = 0.3;
constexpr double kEvenReach = 3.46;  // the width of an even draw with variance 1
constexpr int kMostEntries = 48;

// What a set must obey beside the rules: the target, and the allowances as `slopes` predict them,
// each moved by `shift` times its aim.
std::vector<Rule> wishesOf(const Task& task, const Choices& choices, const SetBelief& belief,
                           const std::vector<Vector>& slopes, double shift) {
  std::vector<Rule> wishes;
  if (task.options.target) {
    const double target = *task.options.target - choices.variables.value(choices.base);
    wishes.push_back(ruleOf(-task.sign() * choices.costs(), -task.sign() * target));
  }
  for (size_t a = spendsAllowance(task.shape, task.options) ? 0 : 1; a < slopes.size(); ++a) {
    const Allowance& model = belief.counts[a];
    wishes.push_back(
        ruleOf(slopes[a], model.aim * (1 + shift) - model.count + (slopes[a] * belief.k).sum()));
  }
  return wishes;
}

Points plausibleSets(const Task& task, const Choices& choices, const SetBelief& belief) {
  const SetTuning& tuning = task.options.tuning.sets;
  const bool spends = spendsAllowance(task.shape, task.options);
  const int cols = task.shape.cols;
  const double useful =
      kSetsPerSignal * usualCount(task.shape, task.options) / task.noise(kFinalStep);
  const double affordable = kEntriesInSets / (task.data.stored().share() * task.people()) / cols;
  const auto draws =
      static_cast<int>(std::clamp(std::min(useful, affordable), kFewestSets, kMostSets));
  const Vector leaning = 2 * (belief.k - choices.lower()) - 1;
  std::minstd_rand random;  // NOLINT(cert-msc32-c,cert-msc51-cpp)
  const auto jitter = [&]() -> Vector { return kEvenReach * (uniforms(random, cols) - 0.5); };
  const auto best = [&](const Vector& value, const Vector& from, const std::vector<Rule>& wishes) {
    return choices.model.best(value, from, wishes, choices.lower(), choices.upper(), task.context);
  };
  Points sets;
  for (int draw = 0; draw < draws; ++draw) {
    // The first draws keep close to the belief, so that exact readings are not spoilt.
    const double spread = std::cbrt(draw / kFewestSets);
    std::vector<Vector> slopes;
    for (const Allowance& model : belief.counts)
      slopes.emplace_back(model.slope + spread * model.variance.sqrt() * jitter());
    // A choice that the rounds favoured keeps an advantage, since gains are not independent.
    Vector value = spends ? Vector(task.sign() * choices.costs()) : Vector(-slopes[0]);
    if (!spends && task.shape.kind == Kind::Covering)
      value = value.max(0) + tuning.optimism * belief.counts[0].variance.sqrt();
    value *= (value.sign() * (tuning.loyalty * leaning + spread * tuning.jitter * jitter())).exp();
    // Every fourth set aims well to the safe side, in case the count was off.
    const double shift =
        spread * tuning.countJitter * (draw % 4 == 3 ? -4 * std::abs(jitter()[0]) : jitter()[0]);
    std::vector<Rule> wishes = wishesOf(task, choices, belief, slopes, shift);
    const Vector from = (belief.k + 0.5).floor();
    // Slopes misjudge choices that pay only together, so every third set reverses one in turn.
    if (!spends && draw % 3 == 2) {
      const Eigen::Index j = draw / 3 % value.size();
      value[j] = (leaning[j] > 0 ? -1 : 1) * value.abs().sum();
    }
    std::optional<Vector> set = best(value, from, wishes);
    // Failing that, it leaves out as few as it can.
    wishes.resize(task.options.target ? 1 : 0);
    if (!set) set = best(-slopes[0], from, wishes);
    const auto same = [&](const Vector& other) { return (other == *set).all(); };
    if (set && std::none_of(sets.begin(), sets.end(), same)) sets.push_back(*set);
  }
  if (sets.empty() || spends) {
    // As far towards the target as the rules go, or else as safe as they allow.
    Vector value = -belief.counts[0].slope;
    if (task.shape.kind != Kind::Mixed)
      value = (task.shape.kind == Kind::Packing ? -1 : 1) * (value.abs() + 1);
    if (task.options.target) value = task.sign() * choices.costs();
    sets.push_back(best(value, choices.model.anyPoint(), {}).value_or(choices.model.anyPoint()));
  }
  return sets;
}

// The best set that leaves out about `people` more than `set`. Choices only move
// one way, so that nobody who misses out at a safer rung is served at a bolder one.
Vector shiftedSet(const Task& task, const Choices& choices, const SetBelief& belief,
                  const Vector& set, double people) {
  const bool up = (people > 0) == (task.shape.goal == Goal::Maximize);
  std::vector<Rule> wishes;
  for (const Allowance& model : belief.counts) {
    const double room = model.gradient == 0 ? 0 : std::max(0.0, model.aim - model.count);
    wishes.push_back(ruleOf(model.slope, (model.slope * set).sum() + room + people));
  }
  // A ladder is built through an indirect call, which must not pause.
  Context uninterrupted;
  const auto best = [&](const Vector& value, const std::vector<Rule>& rules) {
    return choices.model.best(value, set, rules, up ? set : choices.lower(),
                              up ? choices.upper() : set, uninterrupted);
  };
  std::optional<Vector> found = best(task.sign() * choices.costs(), wishes);
  if (!found && people < 0) found = best(-belief.counts[0].slope, {});
  return found.value_or(set);
}

// On 0/1 data, equal fractions of all variables can beat any set, if every row has many entries.
// From safe to bold: above the level, for rows with smaller entries, and then at level / k, which
// covers the rows with k entries. Rounding must not cost that tie.
void addEqualValues(const Task& task, const Choices& choices, Points& points) {
  const Ray ray(*choices.uncut, Vector::Constant(task.shape.cols, choices.level));
  const std::optional<double>& target = task.options.target;
  if (target) points.push_back(ray.at(ray.octavesAt(*target, Side::Covering)));
  for (int k = -kMostEntries / 2; !target && k < std::min(task.shape.cols, kMostEntries); ++k)
    points.push_back(ray.at(k < 0 ? -k / 2.0 : 1e-9 - std::log2(k + 1)));
}

}  // namespace

Path pathOfSets(const Task& task, const Choices& choices, const SetBelief& belief) {
  const SetTuning& tuning = task.options.tuning.sets;
  const Points sets = plausibleSets(task, choices, belief);
  Points points;
  for (const Vector& set : sets) points.push_back(choices.x(set));
  if (choices.uncut != nullptr) addEqualValues(task, choices, points);
  const auto count = static_cast<int>(points.size());
  Vector prior = Vector::LinSpaced(count, 1, count);
  if (!spendsAllowance(task.shape, task.options))
    return {{points, Layout::Scattered, -tuning.firstSetsPrior * prior.log()}, Score::Fewest};

  // A higher price than telling sets apart needs, or credit for a larger gain, could make up for
  // passing the aim.
  const double middle = choices.variables.value(choices.x(belief.k));
  const double temperature = task.noise(kFinalStep) / task.data.stored().share();
  const double price =
      std::min(tuning.priceShare * belief.price / temperature, 1 / (kResolution * middle));
  for (size_t k = 0; k < points.size(); ++k) {
    const double gain = task.sign() * (choices.variables.value(points[k]) - middle);
    prior.data()[k] = price * std::min(gain, kMostGain * middle);
  }
  // Between two blocks no direction is safe, so there is no ladder.
  if (task.shape.kind == Kind::Mixed) return {{points, Layout::Scattered, prior}, Score::Within};

  const auto ladder = [&task, &choices, belief, sets](const Points& all, size_t chosen,
                                                      const Vector& offsets) {
    Points rungs;
    for (const double offset : offsets) {
      const size_t safer = offset >= 0 ? 0 : rungs.empty() ? 2 : 1;
      rungs.push_back(offset == 0 ? all[chosen]
                      : chosen < sets.size()
                          ? choices.x(shiftedSet(task, choices, belief, sets[chosen], offset))
                          : all[chosen - std::min(chosen - sets.size(), safer)]);
    }
    return rungs;
  };
  return {{points, Layout::Scattered, prior}, Score::Within, ladder};
}

}  // namespace plp::load_share
