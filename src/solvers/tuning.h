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

// The signal is the allowance, over the noise of one count that takes all of rho, over the number
// of variables to the power `widthPower`. Values "at the usual signal" are for a signal of 20.
struct Tuning {
  double widthPower = 0.5;

  // The final choice and the certificate take this share of rho with 32 variables, and more with
  // fewer, since the rounds then need less.
  double finishShare = 0.4;
  double finishPower = 0.15;
  double choiceShare = 0.32;  // of that
  // How far below a half chance of passing to aim, in units of the certificate's noise.
  double caution = 1;
  double groupCaution = 1;

  // At the usual signal, and the power of the signal by which they grow.
  double rounds = 36;
  double roundsPower = 0.3;
  double averaged = 0.25;  // the last part of the rounds, which the answer averages

  // The rounds leave out this share of the aim, plus a multiple of the length of their noise.
  double countShare = 0.95;
  Taper extraCount{1.4, 0.01};
  Taper countRate{0.7, 0.4};  // the part of the gap to that count which a step closes
  double leastSlope = 3;      // of the count's logarithm in that of the scale, for those steps

  // The band. Its sharpness is for the usual signal, and grows by a power of the signal.
  Taper sharpness{4, 24};
  double sharpnessPower = 0.5;
  Taper fade{0.2, 0.7};
  Taper tail{0.8, 0.2};
  double tailBoost = 0.3;
  double tally = 0.45;
  // The band narrows while it holds more than this many times the count, plus the noise's length.
  double crowdByCount = 2;
  double crowdByNoise = 10;
  double narrowingRate = 0.2;

  // Shares are amplified so that people use all of their length: by this much at the usual signal,
  // less by a power of the signal, and more by a power of how small a variable's spend is.
  double amplification = 2.5;
  double amplificationPower = 0.5;
  double emphasis = 0.45;
  double emphasisFloor = 0.035;
  double boundEmphasis = 0.7;  // for a variable at its upper bound

  // The step's size, and its curvature: a variable's spend or its gradient times
  // `gradientCurvature`, plus `leastCurvature` of an even share, plus a multiple of its noise.
  Taper stepSize{1.25, 0.22};
  double gradientCurvature = 0.5;
  double leastCurvature = 0.015;
  double noiseCurvature = 2.4;
  double bandCurvature = 0.3;  // where both sides pull on one variable, times the sharpness
  double trustRegion = 0.55;
  double momentum = 0.2;
  // A variable's step grows while it keeps its direction, and shrinks when it turns.
  double adaptation = 0.5;
  double mostAdaptation = 2;
  // How far the gradient is expected to stray from the spend, as a share of it.
  double gradientSpread = 0.4;
  // How much of their common trend the steps of noisy variables take on.
  double pooling = 0.3;
  double dust = 1;
  // Steps are measured against x, or against this share of the start if that is more.
  double floor = 0.02;
};

}  // namespace plp
