const LOCALE = "en-US";

export const formatCount = (value: number): string => Math.round(value).toLocaleString(LOCALE);

/** Four significant digits, at any scale. */
export function formatNumber(value: number): string {
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-4 || size >= 1e12)) return value.toExponential(2);
  return size >= 1000
    ? formatCount(value)
    : value.toLocaleString(LOCALE, { maximumSignificantDigits: 4 });
}

export function formatPercent(share: number, decimals = 1): string {
  return share.toLocaleString(LOCALE, { style: "percent", maximumFractionDigits: decimals });
}

/** Rounds up to a tenth of a percent, so that "at most" stays true. The floor of 0 rules out -0. */
export function formatPercentBound(share: number): string {
  return formatPercent(Math.min(1, Math.max(0, Math.ceil(share * 1000 - 1e-9)) / 1000));
}

export function formatDollars(value: number): string {
  const digits: Intl.NumberFormatOptions =
    value >= 1e4 ? { notation: "compact", maximumSignificantDigits: 3 } : {};
  return value.toLocaleString(LOCALE, { style: "currency", currency: "USD", ...digits });
}

export function countOf(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? "" : "s"}`;
}

export function capitalise(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Every digit of a number that the user gave. */
export const formatExactly = (value: number): string =>
  value.toLocaleString(LOCALE, { maximumSignificantDigits: 15 });

/** Rounds a privacy loss up, so that it is never understated. */
export const formatEpsilon = (epsilon: number): string =>
  String(Math.max(0, Math.ceil(epsilon * 100 - 1e-6)) / 100);

export function listOfWords(words: readonly string[], most = 8): string {
  const rest = words.length > most ? [`${formatCount(words.length - most)} more`] : [];
  return new Intl.ListFormat("en-GB").format([...words.slice(0, most), ...rest]);
}

export const quoted = (name: string | number): string => `“${name}”`;
