// A model in which every row is a person's.
import { PrivateLpError } from "../../errors.js";
import type { Constraints, Warning } from "../../problem-types.js";
import { listSome } from "../messages.js";
import type { Model } from "../types.js";
import { withoutHuge, type LinearModel, type Row } from "./linear-model.js";
import {
  kindOfObjective,
  objectiveOf,
  quoteVariables,
  variablesOf,
  warnAboutChanges,
  type Kind,
} from "./public-parts.js";
import {
  nameOf,
  notPositive,
  orient,
  sides,
  toConstraints,
  type Block,
  type Side,
} from "./row-sides.js";
import { groupByRow, type SparseRows } from "./sparse-rows.js";

function wrongSide(row: Row, kind: Kind, isTwoSided: boolean, senseHint: string): PrivateLpError {
  const [goal, allowed, found] =
    kind === "packing" ? ["large", "above", "below"] : ["small", "below", "above"];
  const twoSided = row.lower === row.upper ? "is an equality" : "is a range";
  const fault = isTwoSided ? twoSided : `limits its sum from ${found}`;
  return notPositive(
    row.line,
    `${nameOf(row)} ${fault}, but the objective favours ${goal} values, so rows may only limit from ${allowed}. Pass \`private\` to say which rows are people: they may then point either way, and the others become public rules.${isTwoSided ? "" : senseHint}`,
  );
}

function sortRows(
  model: LinearModel,
  matrix: SparseRows,
  kind: Kind,
  senseHint: string,
  warnings: Warning[],
): { packing: Block; covering: Block } {
  const packing: Block = { rows: [], b: [] };
  const covering: Block = { rows: [], b: [] };
  const idle: string[] = [];
  const twice: string[] = [];
  model.rows.forEach((row, index) => {
    const { lower, upper, isEmpty } = orient(model, matrix, index);
    // A huge limit is harmless where there is a block to hold it.
    const caps =
      kind === "covering"
        ? !isEmpty && withoutHuge({ lower, upper }).upper < Infinity
        : upper < Infinity;
    const demands = lower > 0;
    if ((kind === "packing" && demands) || (kind === "covering" && caps)) {
      throw wrongSide(row, kind, caps && demands, senseHint);
    }
    // A row that every x ≥ 0 meets is still a person, so it stays where its block can hold it.
    const isLimited = lower > -Infinity || upper < Infinity;
    const covers = demands || (!caps && isLimited && kind !== "packing");
    const packs = caps || (isEmpty && lower === 0 && kind === "packing");
    if (packs) {
      packing.rows.push(index);
      packing.b.push(caps ? upper + 0 : 0);
    }
    if (covers) {
      covering.rows.push(index);
      covering.b.push(Math.max(lower, 0));
    }
    // Pyomo writes a range as two rows.
    const isSecondHalf =
      row.name.startsWith("r_u_") && model.rows[index - 1]?.name.startsWith("r_l_");
    if (packs === covers) (packs ? twice : idle).push(nameOf(row));
    else if (isSecondHalf && kind === "mixed") twice.push(nameOf(row));
  });
  if (idle.length > 0) {
    const message = `Left out because every x ≥ 0 meets them: ${listSome(idle)}. If they are people, the number of rows now reveals that. Pass \`private\`, which keeps them.`;
    warnings.push({ code: "rows-dropped", message });
  }
  if (twice.length > 0) {
    const message = `Equalities and ranges became one packing and one covering row each: ${listSome(twice)}. Solve with \`rowsPerPerson: 2\` or pass \`private\`, so that the guarantee covers both, and give equalities a \`tolerance\`.`;
    warnings.push({ code: "two-sided-rows", message });
  }
  return { packing, covering };
}

function warnAboutIntegers({ variables }: LinearModel, warnings: Warning[]): void {
  const integers = variables.filter((variable) => variable.integer);
  if (integers.length === 0) return;
  const message = `Integrality is dropped, so these variables may come out as fractions: ${quoteVariables(integers)}. Pass \`private\` to keep it.`;
  warnings.push({ code: "integrality-dropped", message });
}

/**
 * Rewrites a model in one of the three shapes, or names the first cause that prevents it, looking
 * at the objective, then the rows, then the bounds. `senseHint` ends the message about a row that
 * the opposite objective would allow.
 */
export function toPositiveProblem(model: LinearModel, warnings: Warning[], senseHint = ""): Model {
  const kind = kindOfObjective(model);
  const matrix = groupByRow(model);
  const blocks = sortRows(model, matrix, kind, senseHint, warnings);
  const variables = variablesOf(model);
  const constraints = (side: Side): Constraints => {
    if (blocks[side].rows.length > 0) return toConstraints(blocks[side], matrix);
    const cure =
      kind === "mixed"
        ? "With no objective it needs both packing and covering rows: add them or an objective, or pass `private`"
        : "Add one row per person";
    throw new PrivateLpError("invalid-problem", `The model has no ${side} rows. ${cure}.`);
  };
  // The objective, or the other block, may have been no more than a writer's helper.
  const filled = sides.filter((side) => blocks[side].rows.length > 0);
  const mixedSides = model.hadHelpers && filled.length > 0 ? filled : sides;
  const shape = {
    ...objectiveOf(model, kind),
    ...Object.fromEntries(
      (kind === "mixed" ? mixedSides : [kind]).map((side) => [side, constraints(side)]),
    ),
  };
  warnAboutIntegers(model, warnings);
  warnAboutChanges(model, kind, warnings);
  return { problem: { ...shape, ...variables } as Model["problem"], warnings };
}
