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

// A Taper that also grows by a power of the signal, as that is over the usual signal.
struct SignalTaper {
  double first;
  double last;
  double firstPower;
  double lastPower;

  [[nodiscard]] double at(double progress, double signal) const {
    return Taper{first * std::pow(signal, firstPower), last * std::pow(signal, lastPower)}.at(
        progress);
  }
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
  double offLength = 2.2;
  Taper hardness{0.3, 0.9};
  double tally = 0.35;
  Taper renewal{0.6, 0.2};
  Taper stepSize{0.7, 0.35};
  double trustRegion = 0.5;
  double leastCurvature = 0.1;
  double noiseCurvature = 1.5;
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
  double fallbackReach = 2;
  double rungReach = 1.3;
};

// The signal is the allowance for each variable, over the noise of one count that takes all of rho.
// The usual signal is 8. docs/load-share.md defines the other words.
struct Tuning {
  // What the final choice and the certificate take of rho, against the rounds, with 32 variables.
  // With fewer the rounds need less, by a power of their number.
  double finishOdds = 1.1;
  double finishPower = 0.24;
  double choiceShare = 0.31;  // of what the two take
  // In units of the certificate's noise: how far below a half chance of passing to aim, and the
  // gaps between the rungs around the chosen answer.
  double caution = 0.88;
  double fallbackRung = 3.2;
  double saferRung = 1.5;
  double bolderRung = 1.4;
  double rungSteepness = 0.9;    // multiplies the rounds' steepness, to turn those gaps into depths
  double fallbackSteepness = 1.1;  // the most for the safest rung, as a multiple of the aim
  // The prior along a curve is a Student's t: its scale in temperatures, and its power.
  double curveScale = 7.5;
  double curveTail = 0.7;

  // At the usual signal, and the power of the signal by which they grow.
  double rounds = 48;
  double roundsPower = 0.24;
  double progressPower = 0.69;  // below 1, more of the rounds are like the last
  double averaged = 0.17;       // the last part of the rounds, which the answer averages

  // The working count is this share of the aim, plus a multiple of the length of a round's noise.
  double countShare = 0.95;
  Taper extraCount{2.1, 0.019};
  double countRate = 0.89;      // the part of the gap to the working count that a step closes
  double leastSteepness = 1.6;  // as a multiple of the count, for those steps
  double countDrift = 0.27;     // the share by which a count strays from its prediction in a round
  double renewal = 0.18;        // the weight of the latest round in running slopes
  double priceRate = 0.44;      // and in the prices

  // The band.
  SignalTaper sharpness{4.4, 14, -0.07, 0.35};
  SignalTaper fade{0.17, 0.3, 0.11, 0.08};
  SignalTaper tail{4.3, 0.22, -0.36, -0.28};
  double tally = 0.31;
  // It narrows while it holds more than multiples of the count and of the noise's length.
  double crowdByCount = 0.83;
  double crowdByNoise = 2.9;
  double narrowingRate = 0.21;

  // Shares are amplified so that people use all of their length; more by a power of how small a
  // variable's spend is, down to a share of an even one; and less at an upper bound.
  SignalTaper amplification{1.6, 3.9, -0.58, -0.77};
  double emphasis = 0.51;
  double emphasisFloor = 0.018;
  double boundEmphasis = 0.47;

  SignalTaper stepSize{2.1, 0.22, -0.08, -0.1};
  // A step's curvature is the spend or a multiple of the slope, plus a share of an even spend, plus
  // multiples of the noise and, where both sides pull on one variable, of the sharpness.
  double slopeCurvature = 0.44;
  double leastCurvature = 0.0038;
  double noiseCurvature = 2.9;
  double bandCurvature = 0.44;
  double trustRegion = 1;
  double momentum = 0.21;
  double adaptation = 0.81;
  double slopeSpread =
      1.3;               // how far a slope is expected to stray from the spend, as a share of it
  double pooling = 1.2;  // how much of the variables' common trend the noisy ones take on
  double floor = 0.018;  // as a share of the start

  // With a cap for each group, these replace or multiply their namesakes.
  double groupFinishOdds = 1;
  double groupCaution = 0.7;
  double groupCurveScale = 1.5;
  double groupTally = 0.55;
  double groupSpread = 1.5;
  double correctionShare = 0.14;  // of rho
  double correctionRate = 0.8;
  double correctionCurvature = 0.3;  // added to each spend, as a share of an even one
  double groupTilt = 0.1;  // of the final choice towards the objective, against the steepness

  SetTuning sets = {};
};

}  // namespace plp
