#include "solvers/load_share/descent.h"

#include <algorithm>

#include "solvers/load_share/band.h"
#include "solvers/load_share/schedule.h"

namespace plp::load_share {
namespace {

constexpr double kFirstSharpness = 6.3;
constexpr double kLastSharpness = 20;
constexpr double kFirstFade = 0.22;
constexpr double kLastFade = 0.76;
constexpr double kTally = 0.28;
constexpr double kFirstCount = 0.8;
constexpr double kLastCount = 0.9;
constexpr double kFirstNoiseCount = 0.93;
constexpr double kLastNoiseCount = 0.02;
constexpr double kGain = 4;
constexpr double kGainPower = 0.3;
constexpr double kEmphasis = 0.35;
constexpr double kEmphasisFloor = 0.3;
constexpr double kSpendFloor = 0.06;
constexpr double kDoubt = 3.6;
constexpr double kMomentum = 0.2;
constexpr double kFirstRate = 2;
constexpr double kLastRate = 0.5;
constexpr double kLongestStep = 0.37;
constexpr double kScaleRate = 0.8;
constexpr double kAveraged = 0.2;
constexpr double kSharpPower = 0.1;
constexpr double kFirstClearance = 30;
constexpr double kLastClearance = 120;
constexpr double kFirstWidth = 3;
constexpr double kLastWidth = 1.5;
constexpr double kFocusRate = 0.5;
constexpr double kLeastShare = 0.001;

double roundNoise(const Task& task) { return std::sqrt(2.0) * noiseOf(task, kRoundsStep); }

// What one round's release says, scaled up to all rows.
struct Reading {
  Vector pull;   // for each variable, the band's rows that rest on it
  Vector noise;  // of each pull
  double violated;
};

class Walker {
 public:
  Walker(const Task& task, const Start& start)
      : task_(task),
        start_(start),
        side_(task.rows.sides[0].side),
        gain_(side_ == Side::Packing ? 1 : -1),
        costs_(task.variables.objective / std::max(task.variables.objective.maxCoeff(), 1e-300)),
        x_(start.x),
        velocity_(Vector::Zero(x_.size())),
        free_(!start.loose && start.variables.lower < start.ceiling),
        floor_(kLeastShare * spendShares().min(1 / cols())) {}

  [[nodiscard]] const Vector& x() const { return x_; }
  [[nodiscard]] double mass() const { return mass_; }

  Reading read(const Band& band, int64_t round, double count) {
    const auto [sample, share] =
        subsetFor(task_, count, roundNoise(task_),
                  glide(kFirstClearance, kLastClearance, progressOf(task_, round)), round);
    // Small variables speak louder, and rows are stretched to use their whole say. That tilts the
    // gradient a little, so it is done less the less noise there is.
    const double signal = count * share / (roundNoise(task_) * cols());
    const double stretch =
        std::clamp(kGain * std::pow(std::max(signal, 1.0), -kGainPower), 1.0, 1e3);
    const Vector emphasis =
        stretch *
        ((spendShares().min(1) * cols() + kEmphasisFloor) / (1 + kEmphasisFloor)).pow(-kEmphasis);
    const LoadTable table = band.table(side_);
    const NoisySums sums =
        GaussianMechanism(task_.accountant, kRoundsStep)
            .release(sumShares(task_.rows, {x_, x_ * emphasis, {&table}, sample}));
    const double balance = sums.values[x_.size()] * std::sqrt(2.0) / band.tally / share;
    stretch_ = stretch;
    return {sums.values.head(x_.size()) / emphasis / share, sums.sigma / emphasis / share,
            (static_cast<double>(task_.shape.rows()) + balance) / 2};
  }

  // At the optimum every free variable's share of the pull equals its share of the objective.
  void turn(const Reading& reading, double rate, double count) {
    const Vector spend = spendShares();
    const double freePull = std::max(free_.select(reading.pull, 0).sum(), count / 4 / stretch_);
    mass_ = mass_ == 0 ? freePull : (mass_ + freePull) / 2;
    const Vector stiffness = mass_ * (spend + kSpendFloor / cols()) + kDoubt * reading.noise;
    // The price of the objective, in rows, at which the pushes leave the objective as it is.
    const Vector weight = free_.select(spend / stiffness, 0);
    const double balanced =
        (weight * reading.pull).sum() / std::max((weight * spend).sum(), 1e-300);
    const double price = balanced > 0 ? balanced : freePull;
    const Vector push = gain_ * (price * spend - reading.pull) / stiffness;
    velocity_ = kMomentum * velocity_ + (1 - kMomentum) * push;

    const double before = freeSpend();
    const Vector step = (rate * velocity_).min(kLongestStep).max(-kLongestStep);
    x_ *= (costs_ > 0).select(step.exp(), 1);
    x_ = (costs_ > 0).select(x_.max(floor_ * before / costs_), x_);
    if (before > 0) x_ *= before / freeSpend();
  }

  void rescale(double logFactor) {
    x_ = (x_ * std::exp(gain_ * logFactor)).max(start_.variables.lower).min(start_.ceiling);
    const Flags pinned = (x_ >= start_.ceiling && velocity_ >= 0) ||
                         (x_ <= start_.variables.lower && velocity_ <= 0);
    const Flags away = side_ == Side::Packing ? start_.runaways(x_) : start_.loose;
    free_ = !away && !pinned && start_.variables.lower < start_.ceiling;
  }

  // The step in log-scale, towards more violations, that would meet the target.
  [[nodiscard]] double stepToTarget() const {
    const double value = task_.variables.value(x_);
    return value > 0 ? gain_ * std::log(*task_.options.target / value) : 0;
  }

  // Variables that the rounds pushed to their floor belong at their lower bound.
  [[nodiscard]] Vector withoutDust(const Vector& x) const {
    return (spendShares() < 3 * floor_).select(0, x);
  }

 private:
  [[nodiscard]] double cols() const { return static_cast<double>(x_.size()); }
  [[nodiscard]] double freeSpend() const { return free_.select(costs_ * x_, 0).sum(); }

  // Each variable's part of the objective, against that of all free variables.
  [[nodiscard]] Vector spendShares() const {
    const double total = freeSpend() > 0 ? freeSpend() : (costs_ * x_).sum();
    return (costs_ * x_ / std::max(total, 1e-300)).min(1e6);
  }

  const Task& task_;
  const Start& start_;
  Side side_;
  double gain_;  // +1 if a larger x is better
  Vector costs_;
  Vector x_;
  Vector velocity_;
  Flags free_;  // neither held by a bound nor running away
  Vector floor_;
  double mass_ = 0;
  double stretch_ = 1;
};

// The step in log-scale, towards more violations, that brings their count nearer to `wanted`.
double stepToCount(double violated, double wanted, const Band& band) {
  const double gap = std::clamp((wanted - violated) / std::max(wanted, violated), -1.0, 1.0);
  return kScaleRate * gap / band.sharpness;
}

}  // namespace

double workingCount(const Task& task, double progress) {
  const auto rows = static_cast<double>(task.shape.rows());
  const double noise = roundNoise(task) * std::sqrt(task.shape.cols);
  // With a target the count is whatever it turns out to be, and this is the least worth reading.
  const double aim = task.options.target ? 0 : aimOf(task);
  const double least = task.options.target ? std::max(noise / 2, rows / 500) : 1;
  const double first =
      std::max(kFirstCount * aim + kFirstNoiseCount * noise, task.options.target ? rows / 25 : 1);
  const double last = std::max(kLastCount * aim + kLastNoiseCount * noise, least);
  return std::min(glide(first, last, progress), std::max(0.4 * rows, aim));
}

Descent descend(const Task& task, const Start& start) {
  const int64_t rounds = task.schedule.rounds;
  const auto rows = static_cast<double>(task.shape.rows());
  const double lastSharpness =
      kLastSharpness *
      std::pow(std::clamp(workingCount(task, 1) / (roundNoise(task) * task.shape.cols), 0.1, 100.0),
               kSharpPower);
  Walker walker(task, start);
  Vector sum = Vector::Zero(task.shape.cols);
  double slope = 0;
  double focus = 1;
  double averaged = 0;
  for (int64_t round = 0; round < rounds; ++round) {
    const double progress = progressOf(task, round);
    const Band band{focus * glide(kFirstSharpness, lastSharpness, progress),
                    glide(kFirstFade, kLastFade, progress), kTally};
    const double count = workingCount(task, progress);

    const Reading reading = walker.read(band, round, count);
    walker.turn(reading, glide(kFirstRate, kLastRate, progress) * std::pow(focus, -kFocusRate),
                count);
    double step = stepToCount(reading.violated, count, band);
    if (task.options.target) {
      step = std::min(std::max(step, walker.stepToTarget()),
                      4 * stepToCount(reading.violated, 0.8 * rows, band));
    }
    walker.rescale(step);
    // Where loads differ little, a band of the usual width would hold most rows, so it narrows.
    const double crowding = walker.mass() / std::max(count, reading.violated) /
                            glide(kFirstWidth, kLastWidth, progress);
    focus = std::clamp(focus * std::pow(crowding, 0.25), 1.0, 4.0);

    if (progress > 1 - kAveraged) {
      sum += walker.x();
      slope += walker.mass() * band.sharpness / 4;
      ++averaged;
    }
    task.rows.context->progress(round + 1, rounds, walker.x());
  }
  return {walker.withoutDust(sum / averaged), slope / averaged};
}

}  // namespace plp::load_share
