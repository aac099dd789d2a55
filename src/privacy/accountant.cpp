#include "privacy/accountant.h"

#include <algorithm>
#include <utility>

#include "privacy/zcdp.h"
#include "problem/error.h"

namespace plp {
namespace {

// Room for the rounding of a sum of shares. largestRho keeps a thousand times as much in hand.
constexpr double kSumRounding = 1e-12;

}  // namespace

Accountant::Accountant(Receipt receipt, Noise& noise)
    : receipt_(std::move(receipt)), uses_(receipt_.steps.size()), noise_(noise) {
  double total = 0;
  for (const Step& step : receipt_.steps) {
    require(step.rho > 0 && step.count > 0, "every step to have a cost");
    total += step.rho;
  }
  require(total <= receipt_.rho * (1 + kSumRounding), "the steps to fit the receipt's total");
  require(receipt_.rho <= largestRho(receipt_.epsilon, receipt_.delta) * (1 + kSumRounding),
          "the receipt to fit epsilon and delta");
}

int64_t Accountant::usesLeft(std::string_view name) const {
  const Step& step = receipt_.step(name);
  const auto& piles = uses_[static_cast<size_t>(&step - receipt_.steps.data())];
  return step.count - *std::max_element(piles.begin(), piles.end());
}

Noise& Accountant::charge(std::string_view name, Mechanism mechanism, Piles read) {
  const Step& step = receipt_.step(name);
  auto& piles = uses_[static_cast<size_t>(&step - receipt_.steps.data())];
  require(step.mechanism == mechanism, "the mechanism that the receipt names");
  for (size_t pile = 0; pile < kMostPiles; ++pile) {
    if ((read >> pile & 1U) == 0) continue;
    int64_t& uses = piles[pile];
    require(uses < step.count, "no more releases than the receipt counts");
    ++uses;
  }
  return noise_;
}

}  // namespace plp
