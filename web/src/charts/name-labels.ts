// The column of names down the left of a chart that has one line for each name.
import * as Plot from "@observablehq/plot";

export const MOST_LINES = 30;
export const ROW_HEIGHT = 22;
const CHARACTER_WIDTH = 7;

export function widthOf(texts: string[]): number {
  return Math.max(...texts.map(({ length }) => length)) * CHARACTER_WIDTH + 10;
}

/** Lines are placed by position, since names from a file may repeat. */
export function nameLabels(
  names: string[],
  width: number,
): { marginLeft: number; mark: Plot.Markish } {
  const marginLeft = Math.min(width * 0.5, widthOf(names));
  const mark = Plot.text(names, {
    y: (_, index) => index,
    text: (name: string) => name.replace(/\s+/g, " "),
    title: Plot.identity,
    frameAnchor: "left",
    textAnchor: "end",
    dx: -8,
    textOverflow: "ellipsis",
    lineWidth: marginLeft / 12.5,
  });
  return { marginLeft, mark };
}
