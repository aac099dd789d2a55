// The exact, non-private optimum. With few variables only a few rows bind, so HiGHS is given the
// most violated rows in turns until none is left: the same optimum, from a far smaller model.
import type { Highs, Model } from "highs";
import type { AnyProblem, Constraints, Numbers } from "private-lp";
import { at, factorsOf, rowsIn } from "../dataset.ts";

const ROWS_PER_TURN = 100;
/** Above HiGHS's own feasibility tolerance of 1e-7. */
const ACCURACY = 1e-6;

export interface ExactQuestion {
  problem: AnyProblem;
  cols: number;
  tolerance: number;
  /** Rows that need not be met, numbered as `evaluateNonPrivate` numbers its loads. */
  excused: number[];
}

/** Row i divided by its bound. */
function unitRow({ A, b = 1 }: Constraints, i: number, cols: number): Float64Array {
  if ("indptr" in A) throw new Error("The exact comparison takes dense rows only.");
  const row = new Float64Array(cols);
  for (let j = 0; j < cols; j++) row[j] = ("data" in A ? A.data[i * cols + j] : A[i][j]) / at(b, i);
  return row;
}

/** Every row as a·x − slack ≤ limit. Covering rows are negated to fit. */
function inequalities({
  problem,
  cols,
  excused,
}: ExactQuestion): { a: Float64Array; limit: number }[] {
  const rowsOf = (block: Constraints | undefined, sign: number): ReturnType<typeof inequalities> =>
    Array.from({ length: rowsIn(block) }, (_, i) => ({
      a: unitRow(block as Constraints, i, cols).map((entry) => sign * entry),
      limit: sign,
    }));
  const skipped = new Set(excused);
  return [...rowsOf(problem.packing, 1), ...rowsOf(problem.covering, -1)].filter(
    (_, i) => !skipped.has(i),
  );
}

/** The variables, then the slack: fixed at the tolerance, or minimised if there is no objective. */
function addVariables(
  highs: Highs,
  model: Model,
  { problem, cols, tolerance }: ExactQuestion,
): void {
  const { maximize, minimize, lower = 0, upper = highs.infinity } = problem;
  const costs = Array.from((maximize ?? minimize ?? []) as Numbers);
  // Costs in the millions trouble the simplex method.
  const scale = (maximize ? -1 : 1) / Math.max(...costs);
  for (let j = 0; j < cols; j++) model.addVar(at(lower, j), at(upper, j));
  costs.forEach((cost, j) => model.changeColCost(j, cost * scale));
  if (costs.length > 0) {
    model.addVar(tolerance, tolerance);
  } else {
    model.addVar(0, highs.infinity);
    model.changeColCost(cols, 1);
  }
}

function addRules(highs: Highs, model: Model, { problem }: ExactQuestion): void {
  for (const rule of problem.rules ?? []) {
    const { equals, atLeast = equals ?? -highs.infinity, atMost = equals ?? highs.infinity } = rule;
    const values = factorsOf(rule, problem.names ?? []);
    model.addRow(atLeast, atMost, { indices: [...values.keys()], values });
  }
}

export interface ExactAnswer {
  x: number[];
  /** The best objective. If there is none, the least tolerance at which every row can be met. */
  value: number;
}

export function solveExactly(highs: Highs, question: ExactQuestion): ExactAnswer {
  const { problem, cols } = question;
  const waiting = new Set(inequalities(question));
  const indices = Array.from({ length: cols + 1 }, (_, j) => j);
  const model = highs.createModel();
  try {
    model.options.set({ output_flag: false, presolve: "off" });
    addVariables(highs, model, question);
    addRules(highs, model, question);
    const stride = Math.ceil(waiting.size / ROWS_PER_TURN);
    let next = [...waiting].filter((_, i) => i % stride === 0);
    for (;;) {
      for (const row of next) {
        model.addRow(-highs.infinity, row.limit, { indices, values: [...row.a, -1] });
        waiting.delete(row);
      }
      model.run();
      if (model.getModelStatus() !== highs.constants.modelStatus.optimal) {
        throw new Error(`HiGHS found no optimum (model status ${model.getModelStatus()}).`);
      }
      const x = model.getSolution().colValue;
      next = [...waiting]
        .map((row) => ({ row, excess: dot(row.a, x) - x[cols] - row.limit }))
        .filter(({ excess }) => excess > ACCURACY)
        .sort((p, q) => q.excess - p.excess)
        .slice(0, ROWS_PER_TURN)
        .map(({ row }) => row);
      if (next.length > 0) continue;
      const costs = (problem.maximize ?? problem.minimize) as Numbers | undefined;
      return { x: Array.from(x).slice(0, cols), value: costs ? dot(costs, x) : x[cols] };
    }
  } finally {
    model.dispose();
  }
}

function dot(a: Numbers, x: Numbers): number {
  let sum = 0;
  for (let j = 0; j < a.length; j++) sum += a[j] * x[j];
  return sum;
}
