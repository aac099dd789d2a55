// Every number of the default method that was found by search rather than by argument.
// `npm run tune` repeats the search. No value here bears on privacy or on the certificate's truth.
#pragma once

#include <cmath>

namespace plp {

// A value that goes from `first` to `last` by equal factors, over the rounds.
struct Taper {
  double first;
  double last;

  [[nodiscard]] double at(double progress) const {
    return first * std::pow(last / first, progress);
  }
};

// The signal is the allowance for each variable, over the noise of one count that takes all of rho.
// A `Power` is that of the signal, over its usual value of 8, by which its namesake grows.
// docs/load-share.md defines the other words.
struct Tuning {
  // What the final choice and the certificate take of rho, against the rounds, with 32 variables.
  // With fewer the rounds need less, by a power of their number.
  double finishOdds = 0.62;
  double finishPower = 0.45;
  double finishSignalPower = -0.12;
  double choiceShare = 0.15;  // of what the two take
  // How far below a half chance of passing the choice aims, in units of the certificate's noise.
  double caution = 1.1;
  // The prior along a curve: its scale, in temperatures.
  double curveScale = 6.3;
  double variantsShare = 0.05;   // of rho
  double variantBoldness = 0.8;  // the power of a variant's gain by which it is more likely
  double ownOdds = 0.5;          // of the rounds' own answer, against all its variants together

  double rounds = 53;
  double roundsPower = 0.29;
  double averaged = 0.33;  // the last part of the rounds, which the answer averages
  double averagedPower = -0.15;

  // The working count starts this many lengths of a round's noise above the aim.
  double extraCount = 1.2;
  double countRate = 0.55;  // the part of the gap to the working count that a step closes
  // The weight of the latest round in running means.
  double renewal = 0.31;

  // The band. It narrows while it holds more than `crowding` times the count, plus its noise.
  Taper sharpness{5.2, 12};
  double sharpnessPower = 0.36;  // of its last value
  // How fast weights fall among those who miss out, against those who do not. Near 0 they keep
  // pulling, as in a convex relaxation; at 1 the hopeless are given up, as in a count.
  double fade = 0.3;
  Taper tail{4.6, 0.2};
  double tally = 0.35;
  double crowding = 0.33;

  // Shares are amplified so that people use all of their length; more by a power of how small a
  // variable's spend is.
  double amplification = 4.2;
  double emphasis = 0.54;

  Taper stepSize{2.4, 0.26};
  // A step's curvature is the spend or half the slope, plus multiples of the noise and,
  // where both sides pull on one variable, of the sharpness.
  double noiseCurvature = 3;
  double bandCurvature = 0.14;
  double trustRegion = 1.5;
  double momentum = 0.43;
  // The least that a step is measured against, as a share of the start.
  double floor = 0.045;

  // With a cap for each group, these replace their namesakes.
  double groupFinishOdds = 1;
  double groupTally = 0.6;

  // With yes-or-no choices, these two do.
  double setRenewal = 0.04;
  double setStepSize = 0.2;
  // How much the sets that are offered vary beside their noise: a share of each gain and aim.
  double setJitter = 0.08;
  // In the choice of a set, the whole objective is worth this share of the allowance.
  double setPrice = 0.6;
};

}  // namespace plp
