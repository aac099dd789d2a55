#include "solvers/load_share/set_cover.h"

#include <algorithm>

#include "solvers/load_share/schedule.h"

namespace plp::load_share {
namespace {

// The level is the edge of a cell, up to this share above the exact one.
constexpr double kLevelSlack = 1.0 / 128;

// The values below come from a search over real and generated elections.

// The part of a row's say that goes to counting the uncovered rows.
constexpr double kCoverTally = 0.45;
// A variable is a close call if its gain is within these many sigmas, plus this share of its cost,
// of breaking even. The clearest cases keep this much of a voice.
constexpr double kContestNoise = 2.2;
constexpr double kContestCost = 0.3;
constexpr double kQuietest = 0.35;
// The length that an uncovered row aims for. Above 1 such rows are shortened, which costs less
// than the noise would.
constexpr double kOutVoice = 2;

// Steps in log-odds: their rate, their damping by gain and by noise, and their limit.
constexpr double kCoverRate = 1.2;
constexpr double kGainDamping = 0.3;
constexpr double kNoiseDamping = 2;
constexpr double kCoverLongestStep = 1.2;
constexpr double kForgetting = 0.1;
// The limit on log-odds, which lets choices harden only slowly.
constexpr double kFirstConviction = 1.6;
constexpr double kLastConviction = 7;
// Keeps every y above 2^-8, where the load table ends.
constexpr double kDeepestDoubt = 5.4;

// The expected count starts at this multiple of the aim, and closes this much of its gap a round.
constexpr double kFirstExcess = 2;
constexpr double kCountRate = 0.7;

// How far the count and the gains stray from their linear prediction as the chances move, and how
// the gains grow with the count.
constexpr double kCountDrift = 0.12;
constexpr double kGainDrift = 0.3;
constexpr double kGainGrowth = 0.3;

// A round reads enough rows for the aim to stand this many sigmas clear.
constexpr double kCoverClearance = 100;

Vector chanceOf(const Vector& logOdds, const Choices& choices) {
  // So near 1 that the rows which the variable covers fall silent.
  constexpr double kCertain = 0.9995;
  return choices.open.select(1 / (1 + (-logOdds).exp()), choices.always.cast<double>() * kCertain);
}

// How loudly each variable speaks. A row that nobody covers speaks for all its variables at once,
// so those that are out must share its say; it goes mostly to the ones that are close calls.
Vector voices(const CoverBelief& belief, const Choices& choices, double aim, bool first) {
  const Vector out = 1 - belief.chance;
  if (first)
    return belief.chance + out * kOutVoice / std::sqrt(static_cast<double>(out.size()) / 4 + 1);
  const Vector breakEven = belief.price * choices.cost;
  const Vector lead = (belief.gain - breakEven) /
                      (kContestNoise * belief.gainVariance.sqrt() + kContestCost * breakEven);
  const Vector interest = (1 + lead.square()).rsqrt().max(kQuietest);
  const double squaredLength =
      ((out * interest).square() * belief.gain.max(0)).sum() / std::max(belief.uncovered, aim / 2);
  return belief.chance +
         out * interest * std::min(1.0, kOutVoice / std::sqrt(squaredLength + 1e-9));
}

// One release, merged into the belief as a Kalman filter would.
void observe(const Task& task, double level, const Vector& voice, const Choices& choices,
             Sample sample, CoverBelief& belief) {
  const Vector out = 1 - belief.chance;
  const Vector spread = choices.open.select(level * voice / out, 0);
  // The kernel divides by the load, so the weight of exp(-load) carries it as a factor.
  const auto respond = [](double depth) {
    const double load = std::exp(-depth);
    const double uncovered = std::exp(-load);
    return Response{load * uncovered, kCoverTally * uncovered};
  };
  const auto [groups, sigma] =
      task.data.sumShares(kRoundsStep, {-level * out.log(), spread, respond, sample});

  const Vector variance = (sigma / sample.share() / voice).square();
  const Vector trust = belief.gainVariance / (belief.gainVariance + variance);
  belief.gain += trust * (groups[0].covering / sample.share() / voice - belief.gain);
  belief.gain = choices.open.select(belief.gain, 0);
  belief.gainVariance = trust * variance;

  const double rowsPerTally = 1 / kCoverTally / sample.share();
  const double count = groups[0].tally * rowsPerTally;
  const double samplingVariance = std::max(count, 0.0) * (1 / sample.share() - 1);
  const double countVariance = std::pow(sigma * rowsPerTally, 2) + samplingVariance;
  const double countTrust = belief.uncoveredVariance / (belief.uncoveredVariance + countVariance);
  belief.uncovered += countTrust * (count - belief.uncovered);
  belief.uncoveredVariance = countTrust * countVariance;
}

// Each variable's log-odds move towards picking it if its gain beats its cost at `price`.
Vector stepped(const Vector& logOdds, const CoverBelief& belief, const Choices& choices,
               double price, double progress) {
  const Vector breakEven = price * choices.cost;
  const Vector lead = (belief.gain - breakEven) / (breakEven + kGainDamping * belief.gain.max(0) +
                                                   kNoiseDamping * belief.gainVariance.sqrt());
  const Vector step = kCoverRate * lead;
  const double conviction = Taper{kFirstConviction, kLastConviction}.at(progress);
  return ((1 - kForgetting) * logOdds + step.min(kCoverLongestStep).max(-kCoverLongestStep))
      .min(conviction)
      .max(-std::min(conviction, kDeepestDoubt));
}

// The price, within a factor 2 of the last, whose step comes nearest to the count or the target.
double nextPrice(const Task& task, double aim, const Vector& logOdds, const CoverBelief& belief,
                 const Choices& choices, double progress) {
  const double wanted = aim * Taper{kFirstExcess, 1}.at(progress);
  double low = belief.price / 2;
  double high = belief.price * 2;
  for (int halving = 0; halving < 12; ++halving) {
    const double price = (low + high) / 2;
    const Vector chance = chanceOf(stepped(logOdds, belief, choices, price, progress), choices);
    const bool buysTooMuch =
        task.options.target ? task.variables.value(choices.off) + (choices.cost * chance).sum() >
                                  *task.options.target
                            : (belief.gain.max(0) * (chance - belief.chance)).sum() >
                                  kCountRate * (belief.uncovered - wanted);
    (buysTooMuch ? low : high) = price;
  }
  return low;
}

// Carries the belief over to new chances. The more they move, the less the old readings count.
void predict(const Vector& chance, const Choices& choices, double aim, CoverBelief& belief) {
  const Vector change = chance - belief.chance;
  const Vector gain = belief.gain.max(0);
  const double moved = (gain * change.abs()).sum();
  const double uncovered = belief.uncovered - (gain * change).sum();
  belief.uncoveredVariance +=
      (belief.gainVariance * change.square()).sum() + std::pow(kCountDrift * moved, 2);
  const double upheaval = moved / std::max(belief.uncovered, aim);
  belief.gainVariance +=
      (kGainDrift * upheaval * (gain + 0.3 * belief.price * choices.cost)).square();
  const double growth = std::max(uncovered, aim / 2) / std::max(belief.uncovered, aim / 2);
  belief.gain *= std::pow(std::clamp(growth, 0.5, 2.0), kGainGrowth);
  belief.uncovered = uncovered;
  belief.chance = chance;
}

}  // namespace

Choices::Choices(const Variables& variables, double level)
    : off(variables.lower),
      on(variables.clamp(Vector::Constant(off.size(), level))),
      cost((variables.objective * (on - off)).min(1e150)),
      always(on >= level * (1 - kLevelSlack) && cost < 1e-150),
      open(on >= level * (1 - kLevelSlack) && !always) {
  off = always.select(on, off);
  on = open.select(on, off);
}

bool suitsSetCover(const Task& task, const Start& start) {
  if (!start.level || task.shape.kind != Kind::Covering || task.shape.goal == Goal::None ||
      task.shape.total || task.shape.hasRules || task.shape.byPerson() || task.options.maxViolatedPerGroup) {
    return false;
  }
  const Choices choices(task.variables, *start.level);
  return choices.open.any() && 2 * (choices.open || choices.always).count() > task.shape.cols;
}

CoverBelief learnSetCover(const Task& task, const Aims& aims, double level) {
  const Choices choices(task.variables, level);
  const int64_t rounds = task.schedule.rounds;
  const double noise = task.noise(kRoundsStep);
  const double aim = std::max({aims.everyone, noise, 1.0});

  constexpr double kUnknown = 1e30;
  Vector logOdds = Vector::Zero(task.shape.cols);
  CoverBelief belief{chanceOf(logOdds, choices), logOdds, logOdds + kUnknown, 0, kUnknown, 0};
  for (int64_t round = 0; round < rounds; ++round) {
    const double progress = progressOf(task, round);
    observe(task, level, voices(belief, choices, aim, round == 0), choices,
            sampleFor(task, aim, noise, kCoverClearance, round), belief);
    if (round == 0) {
      belief.price =
          std::max(belief.gain.max(0).sum(), aim) / choices.open.select(choices.cost, 0).sum();
    }
    belief.price = nextPrice(task, aims.everyone, logOdds, belief, choices, progress);
    logOdds = stepped(logOdds, belief, choices, belief.price, progress);
    predict(chanceOf(logOdds, choices), choices, aim, belief);
    task.context.progress(
        round + 1, rounds,
        task.variables.clamp(choices.off + belief.chance * (choices.on - choices.off)));
  }
  return belief;
}

}  // namespace plp::load_share
