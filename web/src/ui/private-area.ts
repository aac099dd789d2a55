// "For your eyes only": the rows themselves, and exact measures of an answer against them.
import type { Evaluation } from "private-lp";
import { chartOf } from "../charts/chart.ts";
import { loadsDrawing } from "../charts/loads.ts";
import { homesDrawing } from "../charts/maps.ts";
import { rowsIn, type Dataset, type Side } from "../dataset.ts";
import { formatCount, formatPercent } from "../format.ts";
import { byId, el, fill, hint, notice, sampleTable, type Child } from "./dom.ts";

const show = (...children: Child[]): void => fill(byId("private-body"), ...children);

function sampleOf({ sample, inputs: { people, wording } }: Dataset): Child {
  const caption = `The first ${sample?.rows.length} of ${formatCount(people)} ${wording.people}`;
  return sample && sampleTable(caption, sample);
}

function mapOf({ inputs: { map }, homes }: Dataset, loads?: Float64Array, tolerance = 0): Child {
  return map && homes && chartOf(homesDrawing(map, homes, loads, tolerance));
}

export function showRows(dataset: Dataset | undefined): void {
  show(
    dataset && sampleOf(dataset),
    dataset && mapOf(dataset),
    hint("After a solve, this is where you check exactly who is served."),
  );
}

export function showEvaluation(
  dataset: Dataset,
  { violated, rows, loads }: Evaluation,
  tolerance: number,
): void {
  const { problem, inputs } = dataset;
  const { wording } = inputs;
  const packingRows = rowsIn(problem.packing);
  const blocks: [Side, Float64Array][] = [
    ["covering", loads.subarray(packingRows)],
    ["packing", loads.subarray(0, packingRows)],
  ];
  const spreads = blocks
    .filter(([, block]) => block.length > 0)
    .map(([side, block]) => chartOf(loadsDrawing(block, side, tolerance, wording)));
  show(
    el(
      "p",
      { id: "exact-count" },
      el("b", {}, `Exactly ${formatCount(violated)} of ${formatCount(rows)} ${wording.people}`),
      ` (${formatPercent(violated / rows, 2)}) are ${wording.missed}. `,
      "The published figure adds noise and a margin.",
    ),
    mapOf(dataset, loads, tolerance),
    el("div", { class: "columns" }, ...spreads),
    sampleOf(dataset),
  );
}

export function showEvaluationFailure(message: string): void {
  show(notice("error", `The exact check failed. ${message}`));
}

export function showChecking(): void {
  show(hint("Checking the answer against every row…"));
}
