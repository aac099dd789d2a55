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

}  // namespace

TEST_CASE("with one person too many left out, each claim is wrong with chance beta at most") {
  constexpr int kRuns = 8000;
  constexpr int kSize = 120;
  Rows rows{
      Side::Covering, Matrix::Ones(kSize, 1), Vector::Ones(kSize), {}, std::vector<uint8_t>(kSize)};
  rows.bounds.head(kSize / 2 + 1) = 2;
  Shape shape = shapeOf({rows});
  const Model model(unbounded(1), {});
  QuickNoise noise;
  Context context;
  for (const bool capsSuffice : {true, false}) {
    CAPTURE(capsSuffice);
    const Neighbours neighbours = capsSuffice ? Neighbours::Replace : Neighbours::AddRemove;
    const Options options{.maxViolated = 0.5, .maxViolatedPerGroup = 0.5};
    const Schedule schedule{0,
                            {1e4,
                             0.1,
                             0.05 * kRuns,
                             1,
                             {{kCertificateStep, Mechanism::Gaussian, kRuns, 0.05 * kRuns}},
                             neighbours}};
    PrivateRows loaded = load({rows}, 0, neighbours);
    loaded.groupSizes.resize(shape.groups = 1);
    PrivateData data(std::make_unique<Vault>(std::move(loaded), schedule.receipt, noise));
    const Task task{shape, model, options, schedule, data, context};
    int lowCounts = 0;
    int lowShares = 0;
    for (int run = 0; run < kRuns; ++run) {
      const Answer answer = certify(task, Points(2, Vector::Ones(1)),
                                    {0, Vector::Ones(1), Vector::Ones(1), capsSuffice});
      lowCounts += answer.violatedAtMost <= kSize / 2 ? 1 : 0;
      lowShares += answer.groups[0].violatedShareAtMost * kSize < 0.5 * kSize + 1 ? 1 : 0;
    }
    // Three standard errors are 0.7%. The lower ends show that the case is a hard one.
    CHECK((lowCounts < 0.057 * kRuns && lowCounts > 0.025 * kRuns));
    CHECK((lowShares < 0.057 * kRuns && lowShares > 0.025 * kRuns));
  }
}

}  // namespace plp::test
