// Where a search from scratch begins: round guesses, and the values that suited the first six
// instances before there were others. A constant that is not here starts at its shipped value.
const taper = (name, first, last) => [
  [`${name}.first`, first],
  [`${name}.last`, last],
];

export const START = {
  ...{
    finishOdds: 0.67,
    finishPower: 0.15,
    finishSignalPower: 0,
    averagedPower: 0,
    choiceShare: 0.15,
    caution: 1.5,
  },
  ...{ curveScale: 4, variantsShare: 0.05, variantBoldness: 1, ownOdds: 1 },
  ...{ rounds: 36, roundsPower: 0.3, extraCount: 1, averaged: 0.25, countRate: 0.5, renewal: 0.5 },
  ...{ sharpnessPower: 0.3, fade: 0.4, tally: 0.45, crowding: 2, amplification: 2.5 },
  ...{ emphasis: 0.45, noiseCurvature: 2.4, bandCurvature: 0.3 },
  ...{ trustRegion: 0.55, momentum: 0.2, floor: 0.02 },
  ...{ setRenewal: 0.1, setStepSize: 0.3, setJitter: 0.15, setPrice: 0.5 },
  ...Object.fromEntries([
    ...taper("sharpness", 4, 24),
    ...taper("tail", 2, 0.2),
    ...taper("stepSize", 1.25, 0.22),
  ]),
};
