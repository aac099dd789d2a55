// The exact solvers, each given a dense covering problem with unit costs in its own fastest form.
// `prepare` converts the matrix, which is not timed; the function it returns is.

const times = (length, make) => Array.from({ length }, (_, index) => make(index));
const rowOf = ({ cols, data }, i) => data.subarray(i * cols, (i + 1) * cols);

/** HiGHS settings to try. The benchmark keeps the fastest. */
export const HIGHS_SETTINGS = {
  "dual simplex, presolve off": { solver: "simplex", presolve: "off" },
  "dual simplex, Dantzig pricing, no presolve or scaling": {
    solver: "simplex",
    presolve: "off",
    simplex_scale_strategy: 0,
    simplex_dual_edge_weight_strategy: 0,
  },
  "primal simplex, presolve off": { solver: "simplex", presolve: "off", simplex_strategy: 4 },
  "interior point": { solver: "ipm", presolve: "off", run_crossover: "off" },
  defaults: {},
};

export function prepareHighs(highs, { rows, cols, data }, settings) {
  const model = {
    numCols: cols,
    numRows: rows,
    colCost: new Float64Array(cols).fill(1),
    colLower: new Float64Array(cols),
    colUpper: new Float64Array(cols).fill(highs.infinity),
    rowLower: new Float64Array(rows).fill(1),
    rowUpper: new Float64Array(rows).fill(highs.infinity),
    // By columns, which is how HiGHS stores it.
    matrix: {
      format: "csc",
      numRows: rows,
      numCols: cols,
      starts: Int32Array.from({ length: cols + 1 }, (_, j) => j * rows),
      indices: new Int32Array(rows * cols).map((_, k) => k % rows),
      values: new Float64Array(rows * cols).map(
        (_, k) => data[(k % rows) * cols + Math.floor(k / rows)],
      ),
    },
  };
  return () =>
    highs.withModel(model, (loaded) => {
      loaded.options.set({ output_flag: false, ...settings });
      loaded.run();
      return loaded.getObjectiveValue();
    });
}

export function prepareGlpk(glpk, A) {
  const terms = (values) => Array.from(values, (coef, j) => ({ name: `x${j}`, coef }));
  const model = {
    name: "covering",
    objective: { direction: glpk.GLP_MIN, name: "cost", vars: terms(Array(A.cols).fill(1)) },
    subjectTo: times(A.rows, (i) => ({
      name: `r${i}`,
      vars: terms(rowOf(A, i)),
      bnds: { type: glpk.GLP_LO, lb: 1, ub: 0 },
    })),
  };
  return async () => (await glpk.solve(model, { msglev: glpk.GLP_MSG_OFF })).result.z;
}

export function prepareYalps(solve, { rows, cols, data }) {
  const column = (j) => [["cost", 1], ...times(rows, (i) => [i, data[i * cols + j]])];
  const model = {
    direction: "minimize",
    objective: "cost",
    constraints: times(rows, (i) => [i, { min: 1 }]),
    variables: times(cols, (j) => [j, column(j)]),
  };
  return () => solve(model, { maxPivots: 100_000 }).result;
}
