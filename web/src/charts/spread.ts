// Several answers to one question, as dots along a line for each variable or case.
import * as Plot from "@observablehq/plot";
import type { Numbers } from "private-lp";
import type { PublicInputs } from "../dataset.ts";
import { countOf } from "../format.ts";
import type { Drawing } from "./chart.ts";
import { MOST_LINES, nameLabels, ROW_HEIGHT, widthOf } from "./name-labels.ts";

export interface Strip {
  name: string;
  values: number[];
  colour: string;
}

export function stripsDrawing(
  title: string,
  note: string,
  strips: Strip[],
  format: (value: number) => string,
): Drawing {
  const names = strips.map(({ name }) => name);
  const ranges = strips.map(({ values }) =>
    [...new Set([Math.min(...values), Math.max(...values)].map(format))].join(" to "),
  );
  const dots = strips.flatMap(({ values, colour }, y) => values.map((x) => ({ x, y, colour })));
  const end = dots.reduce((most, { x }) => Math.max(most, x), 0) || 1;
  const y = (_: unknown, index: number): number => index;
  return {
    title,
    note,
    description: names.map((name, k) => `${name}: ${ranges[k]}`).join("; "),
    plot(width) {
      const { marginLeft, mark } = nameLabels(names, width * 0.75);
      return {
        height: strips.length * ROW_HEIGHT,
        margin: 0,
        marginLeft,
        marginRight: widthOf(ranges),
        x: { axis: null, domain: [0, end], inset: 5 },
        y: { axis: null, type: "point", padding: 0.5 },
        marks: [
          Plot.ruleY(strips, { y, stroke: "var(--line)" }),
          Plot.ruleY(strips, {
            y,
            x1: ({ values }: Strip) => Math.min(...values),
            x2: ({ values }: Strip) => Math.max(...values),
            stroke: "colour",
            strokeWidth: 9,
            strokeOpacity: 0.18,
          }),
          Plot.dot(dots, { x: "x", y: "y", fill: "colour", fillOpacity: 0.7, r: 4.5 }),
          mark,
          Plot.text(ranges, { y, frameAnchor: "right", textAnchor: "start", dx: 8 }),
        ],
      };
    },
  };
}

export function spreadDrawing(title: string, inputs: PublicInputs, answers: Numbers[]): Drawing {
  const { names } = inputs.fields;
  const strips = names.slice(0, MOST_LINES).map((name, j) => ({
    name,
    values: answers.map((x) => x[j]),
    colour: "var(--accent)",
  }));
  const cut = names.length > MOST_LINES ? ` The first ${MOST_LINES} variables are shown.` : "";
  const note = `${countOf(answers.length, "solve")} of the same rows, a dot for each.${cut}`;
  return stripsDrawing(title, note, strips, inputs.wording.formatValue);
}
