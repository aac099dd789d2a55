#include "solvers/sampling.h"

#include <algorithm>

namespace plp {
namespace {

// However little noise there is, a sample is sized as if there were this much, and keeps this many
// people for each variable. Otherwise sampling error would take over.
constexpr double kSamplingNoise = 40;
constexpr double kSampledPerVariable = 200;

// Of a large input, enough people are stored for the usual count to stand this many sigmas clear,
// and this many for each variable. A second pass over the rows pays if that is well short of all of
// them.
constexpr double kStoredClearance = 700;
constexpr double kStoredPerVariable = 1000;
constexpr double kMostWorthStreaming = 0.6;

// The rounds read enough people for the usual count to stand this many of their sigmas clear, and
// to be this large, so that sampling error is small too. Beside a pass over all rows, a small share
// takes no time. Early rounds take long steps, and need fewer people than late ones.
constexpr double kRoundClearance = 90;
constexpr double kSampledCount = 1200;
constexpr double kLeastSampled = 0.03;
constexpr Taper kLateEmphasis{0.5, 1.5};
// With this many people time matters. If their count is also this many sigmas for each variable,
// the early rounds can do with still fewer.
constexpr int64_t kManyPeople = 100'000;
constexpr double kAmpleSignal = 4;
constexpr Taper kThriftyEmphasis{0.25, 1.3};

size_t widthFor(Sample stored, double share) {
  return static_cast<size_t>(
      std::ceil(std::min(1.0, share / stored.share()) * static_cast<double>(stored.piles)));
}

}  // namespace

double usualCount(const Shape& shape, const Options& options) {
  const double share =
      spendsAllowance(shape, options) ? options.maxViolated : Options{}.maxViolated;
  return share * static_cast<double>(shape.people());
}

// A person's rows may lie anywhere, and a small group needs all its people, so those are all
// stored.
Sample storedFor(const Shape& shape, const Options& options, double noise) {
  const auto people = static_cast<double>(shape.people());
  const double count = kStoredClearance * std::max(noise, kSamplingNoise);
  const double share =
      std::max(count / usualCount(shape, options), kStoredPerVariable * shape.cols / people);
  const bool all =
      shape.byPerson() || options.maxViolatedPerGroup || !(share < kMostWorthStreaming);
  return storedPiles(shape.people(), shape.cols, all ? 1 : share);
}

// The rounds take the piles in turn. If each reads a share s of them, a pile is read s times as
// often, so the noise of a count that is scaled up to everyone grows only by the square root of 1 /
// s.
std::vector<Sample> samplesFor(const Shape& shape, const Options& options, const Schedule& schedule,
                               double noise) {
  const Sample stored = schedule.stored;
  const double count = usualCount(shape, options);
  const double share = std::max(
      {std::pow(kRoundClearance * noise / count, 2), kSampledCount / count,
       kSampledPerVariable * shape.cols / static_cast<double>(shape.people()), kLeastSampled});
  const bool thrifty = shape.people() >= kManyPeople &&
                       count >= kAmpleSignal * std::max(noise, kSamplingNoise) * shape.cols;
  const Taper taper = thrifty ? kThriftyEmphasis : kLateEmphasis;
  std::vector<Sample> samples;
  size_t offset = 0;
  for (int64_t round = 0; round < schedule.rounds; ++round) {
    const double emphasis = taper.at(schedule.progress(round));
    const size_t width =
        options.maxViolatedPerGroup ? stored.piles : widthFor(stored, share * emphasis);
    samples.push_back({stored.piles, offset, width, stored.storedShare});
    offset = (offset + width) % stored.piles;
  }
  return samples;
}

Sample sampleFor(const Task& task, double count, double noise, double clearance, int64_t turn) {
  const double needed = clearance * std::max(noise, kSamplingNoise);
  const double share =
      std::max(needed / count, kSampledPerVariable * task.shape.cols / task.people());
  Sample sample = task.data.stored();
  sample.width = widthFor(sample, share);
  sample.offset = static_cast<size_t>(turn) * sample.width % sample.piles;
  return sample;
}

}  // namespace plp
