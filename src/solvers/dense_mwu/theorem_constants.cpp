#include "solvers/dense_mwu/theorem_constants.h"

#include <algorithm>
#include <cmath>

namespace plp::mwu {
namespace {

// Every feasible problem has a width of 1 or more.
double asWidth(double width) { return std::clamp(width, 1.0, kAstronomical); }

double asRounds(double rounds) { return std::clamp(std::ceil(rounds), 1.0, kAstronomical); }

// MaxEstimator may be this many times too high.
constexpr double kOverestimate = 4;

// Sets the cost of the paper's epsilon' = epsilon / (divisor sqrt(T ln 1/delta)), at epsilon'^2 / 8
// a round, and s = factor (ln d + ln(T / beta)) / epsilon'.
void setPrivacy(const Shape& shape, const Options& options, double mostRho, double divisor,
                double factor, double beta, TheoremConstants& constants) {
  const double scaled = options.epsilon / divisor;
  constants.oracleRho = std::min(scaled * scaled / (-8 * std::log(options.delta)), mostRho);
  const double epsilonPrime =
      std::sqrt(8 * (constants.oracleRho / constants.rounds)) / options.rowsPerPerson;
  const double logs = std::log(shape.cols * constants.rounds) - std::log(beta);
  constants.s = std::clamp(std::ceil(factor * logs / epsilonPrime), 1.0, kAstronomical);
}

// Algorithms 1 and 2. T and s must be fixed before any estimate, so without H and OPT they are
// those of the clipped variant, which depend on neither.
TheoremConstants pureConstants(const Shape& shape, const Options& options, double mostRho) {
  const bool packing = shape.kind == Kind::Packing;
  const double alpha = options.tolerance;
  TheoremConstants constants;
  constants.clipped = options.clip || !options.target || !options.known.maxEntry;
  const double width = asWidth(constants.clipped ? (packing ? 2 : 40) * shape.cols / alpha
                                                 : *options.known.maxEntry * *options.target);
  (packing ? constants.packingWidth : constants.coveringWidth) = width;
  constants.rounds =
      asRounds(20 * width * std::log(static_cast<double>(shape.people())) / alpha / alpha);
  constants.step = alpha / (10 * width);
  setPrivacy(shape, options, mostRho, 2, (packing ? 60 : 120) * width / alpha, options.beta,
             constants);
  return constants;
}

// Algorithms 3 and 4. Without S, R and V, Algorithm 4 stands in, as it estimates what it needs.
TheoremConstants mixedConstants(const Shape& shape, const Options& options, double mostRho) {
  const double alpha = options.tolerance;
  const Known& known = options.known;
  TheoremConstants constants;
  constants.clipped = options.clip || !known.maxEntry || !known.total;
  if (constants.clipped) {
    constants.packingWidth = kOverestimate * shape.cols;
    constants.coveringWidth = asWidth(constants.packingWidth * 40 * shape.cols / alpha);
  } else {
    constants.packingWidth = constants.coveringWidth = asWidth(*known.maxEntry * *known.total);
  }
  constants.shift = alpha / 2;
  const double shifted = constants.coveringWidth + constants.shift;
  const double widths = constants.packingWidth + shifted;
  // The public row's copies at most double the packing rows.
  const double logRows = std::log(2 * static_cast<double>(shape.people()));
  constants.rounds = asRounds(480 * widths * logRows / constants.shift / alpha / alpha);
  constants.step = alpha / (30 * widths);
  setPrivacy(shape, options, mostRho, constants.clipped ? 4 : 2,
             16 * kPaperLooseness * shifted / constants.shift / alpha, kShareOfBeta * options.beta,
             constants);
  return constants;
}

}  // namespace

TheoremConstants theoremConstants(const Shape& shape, const Options& options, double mostRho) {
  return shape.kind == Kind::Mixed ? mixedConstants(shape, options, mostRho)
                                   : pureConstants(shape, options, mostRho);
}

}  // namespace plp::mwu
