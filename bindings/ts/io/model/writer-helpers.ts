// Variables and rows that modelling tools add, because the formats have no constants or ranges.
import type { LinearModel, Row, Variable } from "./linear-model.js";

// PuLP's and Pyomo's, each with the row that may fix it in place of a bound.
const constants = new Map([
  ["__dummy", { value: 0, row: "_dummy" }],
  ["ONE_VAR_CONSTANT", { value: 1, row: "c_e_ONE_VAR_CONSTANT" }],
]);

interface Use {
  row: Row;
  coefficient: number;
}

/** The value of a variable that only stands for a number. */
function constantValue({ name, lower, upper }: Variable, uses: readonly Use[]): number | undefined {
  // Gurobi's name is an ordinary word, so it must behave just like Gurobi's.
  if (name === "Constant") return lower === 1 && upper === 1 && uses.length === 0 ? 1 : undefined;
  const known = constants.get(name);
  const isFixed =
    (lower === known?.value && upper === lower) || uses.some(({ row }) => row.name === known?.row);
  return isFixed ? known?.value : undefined;
}

/** GLPK calls the slack of a range ~r_3, and CPLEX and Gurobi put Rg before the row's name. */
function isSlack({ name, cost, integer }: Variable, uses: readonly Use[]): boolean {
  if (uses.length !== 1 || cost !== 0 || integer) return false;
  const [{ row, coefficient }] = uses;
  const isNamedSo =
    /^(?:~r_|Rg[cR])\d+$/.test(name) || (row.name !== "" && name.startsWith(`Rg${row.name}`));
  return isNamedSo && row.lower === row.upper && Math.abs(coefficient) === 1;
}

/** Rewrites the model as its author stated it. */
export function removeWriterHelpers(model: LinearModel): void {
  const usesOf = model.variables.map(({ name }): Use[] | undefined =>
    constants.has(name) || /^(?:Constant$|~r_|Rg)/.test(name) ? [] : undefined,
  );
  if (!usesOf.some(Boolean)) return;
  for (let entry = 0; entry < model.entries; entry++) {
    usesOf[model.entryColumns[entry]]?.push({
      row: model.rows[model.entryRows[entry]],
      coefficient: model.entryValues[entry],
    });
  }

  const helperRows = new Set<string | undefined>();
  const kept = model.variables.filter((variable) => {
    const uses = usesOf[variable.index];
    if (!uses) return true;
    const value = constantValue(variable, uses);
    if (value === undefined && !isSlack(variable, uses)) return true;
    for (const { row, coefficient } of uses) {
      const ends = [value ?? variable.lower, value ?? variable.upper].map(
        (end) => coefficient * end,
      );
      row.lower -= Math.max(...ends);
      row.upper -= Math.min(...ends);
    }
    model.constant += variable.cost * (value ?? 0);
    model.hadHelpers = true;
    helperRows.add(constants.get(variable.name)?.row);
    return false;
  });
  model.restrictTo(kept, ({ name }) => !helperRows.has(name));
}
