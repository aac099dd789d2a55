#include "solvers/load_share/trend.h"

namespace plp::load_share {
namespace {

// A trend counts for half if it rests on this many variables of full weight.
constexpr double kRidge = 3;
// A feature that spreads over less than this, squared, says nothing.
constexpr double kLeastVariance = 0.01;

}  // namespace

// Each feature is first made orthogonal to the constant and to the earlier features.
Vector trendOf(const Vector& values, const Vector& weights, Points features) {
  const auto dot = [&](const Vector& a, const Vector& b) { return (weights * a * b).sum(); };
  const double least = kLeastVariance * weights.sum() + 1e-200;
  Vector trend = Vector::Zero(values.size());
  for (size_t k = 0; k < features.size(); ++k) {
    Vector& feature = features[k];
    feature -= (weights * feature).sum() / (weights.sum() + 1e-200);
    for (size_t i = 0; i < k; ++i) {
      feature -=
          features[i] * (dot(features[i], feature) / (dot(features[i], features[i]) + least));
    }
    trend += feature * (dot(feature, values) /
                        (dot(feature, feature) + least + kRidge * feature.square().mean()));
  }
  return trend;
}

}  // namespace plp::load_share
