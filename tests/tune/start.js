// Where a search from scratch begins: round guesses, and the values that suited the first six
// instances before there were others. A constant that is not here starts at its shipped value.
const taper = (name, first, last) => [
  [`${name}.first`, first],
  [`${name}.last`, last],
];

const SETS = {
  ...{ rounds: 16, amplification: 1.3, offLength: 2, renewal: 0.2 },
  ...{ stepSize: 0.6, jitter: 0.15, countJitter: 0.07 },
  ...{ optimism: 0.2, loyalty: 0.5, firstSetsPrior: 0.3, priceShare: 0.27 },
};

export const START = {
  ...{ finishOdds: 0.67, finishPower: 0.15, finishSignalPower: 0, choiceShare: 0.15, caution: 1.5 },
  ...{ curveScale: 4, variantsShare: 0.05, variantBoldness: 1, ownOdds: 1 },
  ...{ rounds: 36, roundsPower: 0.3, extraCount: 1, averaged: 0.25, countRate: 0.5, renewal: 0.5 },
  ...{ sharpnessPower: 0.3, fade: 0.4, tally: 0.45, crowding: 2, amplification: 2.5 },
  ...{ emphasis: 0.45, noiseCurvature: 2.4, bandCurvature: 0.3 },
  ...{ trustRegion: 0.55, momentum: 0.2, adaptation: 0.5, floor: 0.02 },
  ...Object.fromEntries([
    ...taper("sharpness", 4, 24),
    ...taper("tail", 2, 0.2),
    ...taper("stepSize", 1.25, 0.22),
    ...Object.entries(SETS).map(([name, value]) => [`sets.${name}`, value]),
  ]),
};
