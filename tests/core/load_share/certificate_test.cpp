// The certificate's chance of error where it is greatest, over enough runs to tell 5% from 6%.
#include "solvers/certificate.h"

#include "data/vault.h"
#include "support/catch.h"
#include "support/instances.h"

namespace plp::test {
namespace {

// Normal noise from a quick generator, since the exact sampler is slow under the sanitizers.
class QuickNoise final : public Noise {
 public:
  int64_t addGaussian(int64_t value, int64_t sigma) override {
    return value + std::llround(normal_(random_) * static_cast<double>(sigma));
  }
  size_t choose(std::span<const int64_t> /*scores*/, Ratio /*rate*/) override { return 0; }

 private:
  Random random_{1};
  std::normal_distribution<double> normal_;
};

constexpr int kSize = 120;
constexpr int kRuns = 4000;

struct Errors {
  int lowCounts = 0;
  int lowShares = 0;
  int boldest = 0;  // runs that gave the last rung
  int best = 0;     // runs that gave the least x that serves everyone
};

// Certifies `ladder` on people of whom one over half need 2, and the others 1. Half may miss out.
Errors errorsOf(const Points& ladder, bool byGroup, Neighbours neighbours) {
  Rows rows{
      Side::Covering, Matrix::Ones(kSize, 1), Vector::Ones(kSize), {}, std::vector<uint8_t>(kSize)};
  rows.bounds.head(kSize / 2 + 1) = 2;
  Shape shape = shapeOf({rows});
  const Model model(unbounded(1), {});
  Options options{.maxViolated = 0.5};
  const Schedule schedule{
      0, {1e4, 0.1, 0.02, 1, {{kCertificateStep, Mechanism::Gaussian, 5, 0.02}}, neighbours}};
  // The guide expects each rung to be just safe, so the readings wander among them.
  Proposal proposal{ladder, {0, 18}};
  proposal.offsets = Vector::LinSpaced(static_cast<int>(ladder.size()), -12, 12);
  proposal.error = 1;
  shape.groups = byGroup ? 1 : 0;
  if (byGroup) {
    options.maxViolatedPerGroup = 0.5;
    proposal.aims.sizes = proposal.aims.groups = Vector::Ones(1);
    proposal.aims.capsSuffice = neighbours == Neighbours::Replace;
  }
  QuickNoise noise;
  Context context;
  const PrivateRows loaded = load({rows}, 0, neighbours);
  Errors errors;
  for (int run = 0; run < kRuns; ++run) {
    PrivateRows copy = loaded;
    copy.groupSizes.resize(1);
    PrivateData data(std::make_unique<Vault>(std::move(copy), schedule.receipt, noise));
    const Answer answer = certify({shape, model, options, schedule, data, context}, proposal);
    const int64_t missing = rows.violated(answer.x, 0);
    errors.lowCounts += answer.violatedAtMost < missing ? 1 : 0;
    errors.lowShares +=
        byGroup && answer.groups[0].violatedShareAtMost * kSize < static_cast<double>(missing) ? 1
                                                                                               : 0;
    errors.best += answer.x[0] == 2 ? 1 : 0;
    errors.boldest += answer.x[0] == ladder.back()[0] ? 1 : 0;
  }
  return errors;
}

Points ladderOf(std::initializer_list<double> values) {
  Points ladder;
  for (const double value : values) ladder.emplace_back(Vector::Constant(1, value));
  return ladder;
}

// Three standard errors are 1%. The lower end shows that the case is a hard one.
bool isNearBeta(int errors) { return errors < 0.06 * kRuns && errors > 0.02 * kRuns; }

}  // namespace

TEST_CASE("with one person too many left out, each claim is wrong with chance beta at most") {
  const Points ladder = ladderOf({1.3, 1.2, 1.1});
  CHECK(isNearBeta(errorsOf(ladder, false, Neighbours::Replace).lowCounts));
  for (const Neighbours neighbours : {Neighbours::Replace, Neighbours::AddRemove}) {
    const Errors errors = errorsOf(ladder, true, neighbours);
    CAPTURE(neighbours, errors.lowCounts, errors.lowShares);
    CHECK((isNearBeta(errors.lowCounts) && isNearBeta(errors.lowShares)));
  }
}

TEST_CASE("a rung that only some of the readings count for gains nothing by that") {
  const Errors errors = errorsOf(ladderOf({4, 3, 1.2, 1.1}), false, Neighbours::Replace);
  CAPTURE(errors.lowCounts, errors.boldest);
  CHECK((isNearBeta(errors.lowCounts) && errors.boldest < errors.lowCounts));
}

TEST_CASE("a reading past a tie, where everyone misses out, does not spoil the rungs before it") {
  const Errors errors = errorsOf(ladderOf({6, 5, 4, 3, 2, 0.9, 0.8}), false, Neighbours::Replace);
  CAPTURE(errors.best);
  CHECK((errors.lowCounts < 0.06 * kRuns && errors.best > 0.9 * kRuns));
}

TEST_CASE("the boldest rung is certified if it has room") {
  CHECK(errorsOf(ladderOf({4, 3, 2}), false, Neighbours::Replace).boldest > 0.99 * kRuns);
}

}  // namespace plp::test
