// Every number of the default method that was found by search rather than by argument.
// `npm run tune` repeats the search. No value here bears on privacy or on the certificate's truth.
#pragma once

#include <cmath>

namespace plp {

// A value that goes from `first` to `last` by equal factors, over the rounds.
struct Taper {
  double first;
  double last;

  [[nodiscard]] double at(double progress) const { return first * std::pow(last / first, progress); }
};

// The search for sets.
struct SetTuning {
  // With yes-or-no choices, at the usual signal, and the power by which they grow.
  double rounds = 16;
  double roundsPower = 0.4;
  // Where the fewest are left out, the shares of rho for the choice and the certificate.
  double choiceShare = 0.22;
  double amplification = 1.3;
  double amplificationPower = 0.2;
  double offLength = 1.5;
  Taper hardness{0.3, 0.9};
  double tally = 0.35;
  Taper renewal{0.7, 0.3};
  Taper stepSize{0.8, 0.5};
  double trustRegion = 0.5;
  double leastCurvature = 0.1;
  double noiseCurvature = 1;
  double firstCount = 2;
  double countRate = 0.7;
  double setsPerSignal = 8;
  double spreadPower = 0.3;
  double noiseJitter = 0.6;
  double valueJitter = 0.15;
  double countJitter = 0.07;
  double optimism = 0.2;
  double loyalty = 0.5;
  double firstSetsPrior = 0.3;
  double priceShare = 0.27;
  double rungDoubt = 0.5;
  double rungReach = 1.3;
};

// The signal is the allowance, over the noise of one count that takes all of rho, over the number
// of variables to the power `widthPower`. Values "at the usual signal" are for a signal of 20.
struct Tuning {
  double widthPower = 0.93;

  // The final choice and the certificate take this share of rho with 32 variables, and more with
  // fewer, since the rounds then need less.
  double finishShare = 0.46;
  double finishPower = 0.092;
  double choiceShare = 0.21;  // of that
  // How far below a half chance of passing to aim, in units of the certificate's noise.
  double caution = 0.44;
  double groupCaution = 0.99;

  // At the usual signal, and the power of the signal by which they grow.
  double rounds = 37;
  double roundsPower = 0.42;
  double averaged = 0.2;  // the last part of the rounds, which the answer averages

  // The rounds leave out this share of the aim, plus a multiple of the length of their noise.
  double countShare = 0.95;
  Taper extraCount{2, 0.014};
  Taper countRate{0.59, 0.47};  // the part of the gap to that count which a step closes
  double leastSlope = 2.4;      // of the count's logarithm in that of the scale, for those steps

  // The band. Its sharpness is for the usual signal, and grows by a power of the signal.
  Taper sharpness{5.5, 14};
  double sharpnessPower = 0.31;
  Taper fade{0.21, 0.44};
  Taper tail{4.3, 0.2};
  double tailBoost = 0.41;
  double tally = 0.2;
  // The band narrows while it holds more than this many times the count, plus the noise's length.
  double crowdByCount = 1.2;
  double crowdByNoise = 9;
  double narrowingRate = 0.2;

  // Shares are amplified so that people use all of their length: by this much at the usual signal,
  // less by a power of the signal, and more by a power of how small a variable's spend is.
  double amplification = 2.7;
  double amplificationPower = 0.55;
  double emphasis = 0.5;
  double emphasisFloor = 0.021;
  double boundEmphasis = 0.53;  // for a variable at its upper bound

  // The step's size, and its curvature: a variable's spend or its gradient times
  // `gradientCurvature`, plus `leastCurvature` of an even share, plus a multiple of its noise.
  Taper stepSize{2.6, 0.34};
  double gradientCurvature = 0.68;
  double leastCurvature = 0.0097;
  double noiseCurvature = 2.4;
  double bandCurvature = 0.29;  // where both sides pull on one variable, times the sharpness
  double trustRegion = 0.6;
  double momentum = 0.4;
  // A variable's step grows while it keeps its direction, and shrinks when it turns.
  double adaptation = 1.5;
  double mostAdaptation = 0.72;
  // How far the gradient is expected to stray from the spend, as a share of it.
  double gradientSpread = 0.79;
  // How much of their common trend the steps of noisy variables take on.
  double pooling = 0.68;
  double negligible = 0.93;
  // Steps are measured against x, or against this share of the start if that is more.
  double floor = 0.02;

  SetTuning sets = {};
};

}  // namespace plp
