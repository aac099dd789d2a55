// Variables and rows that modelling tools add, because the formats have no constants or ranges.
import { lineError, quote } from "../messages.js";
import { longestName, type LinearModel, type Row, type Variable } from "./linear-model.js";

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
function constantValue(
  { name, lower, upper }: Variable,
  uses: readonly Use[],
  { hasPrivateRows }: LinearModel,
): number | undefined {
  // Gurobi's name is an ordinary word, so it must be in no row, unless a person could decide that.
  if (name === "Constant")
    return lower === 1 && upper === 1 && (hasPrivateRows || uses.length === 0) ? 1 : undefined;
  const known = constants.get(name);
  const isFixed =
    (lower === known?.value && upper === lower) || uses.some(({ row }) => row.name === known?.row);
  return isFixed ? known?.value : undefined;
}

/** GLPK calls the slack of a range ~r_3, and CPLEX and Gurobi put Rg before the row's name. */
function mayBeSlack({ name, cost, integer }: Variable, isRow: (name: string) => boolean): boolean {
  if (cost !== 0 || integer) return false;
  if (/^(?:~r_|Rg[cR])\d+$/.test(name)) return true;
  const rest = name.startsWith("Rg") ? name.slice(2, longestName) : "";
  return Array.from(rest, (_, at) => rest.slice(0, at + 1)).some(isRow);
}

function isSlack(variable: Variable, uses: readonly Use[]): boolean {
  if (uses.length !== 1) return false;
  const [{ row, coefficient }] = uses;
  const isNamedSo = mayBeSlack(variable, (name) => name === row.name);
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

  const rowNames = new Set(model.hasPrivateRows ? model.rows.map(({ name }) => name) : []);
  const isHelper = (variable: Variable): boolean => {
    const uses = usesOf[variable.index];
    if (!uses) return false;
    if (constantValue(variable, uses, model) !== undefined || isSlack(variable, uses)) return true;
    // People's rows must not decide whether a variable exists, so its name does.
    if (!model.hasPrivateRows || !mayBeSlack(variable, (name) => rowNames.has(name))) return false;
    if (uses.length === 0) return true;
    const message = `${quote(variable.name)} is named like the slack of a range, but is not used as one. Rename it.`;
    throw lineError(uses[uses.length - 1].row.line, message, "invalid-problem");
  };
  const helpers = new Set(model.variables.filter(isHelper));
  if (helpers.size === 0 || helpers.size === model.variables.length) return;

  const helperRows = new Set<string | undefined>();
  for (const variable of helpers) {
    const uses = usesOf[variable.index] ?? [];
    const value = constantValue(variable, uses, model);
    for (const { row, coefficient } of uses) {
      const ends = [value ?? variable.lower, value ?? variable.upper].map(
        (end) => coefficient * end,
      );
      row.lower -= Math.max(...ends);
      row.upper -= Math.min(...ends);
    }
    model.constant += variable.cost * (value ?? 0);
    helperRows.add(constants.get(variable.name)?.row);
  }
  model.hadHelpers = true;
  const kept = model.variables.filter((variable) => !helpers.has(variable));
  model.restrictTo(kept, ({ name }) => !helperRows.has(name));
}
