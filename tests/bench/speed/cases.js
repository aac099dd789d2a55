// The measurements, which run alike in Node and in a page. Times are in milliseconds.
import { solve } from "private-lp";
import { solve as yalps } from "yalps";
import { seededRandom } from "../../support/random.js";
import { signals } from "../../support/realistic.js";
import { HIGHS_SETTINGS, prepareGlpk, prepareHighs, prepareYalps } from "./exact-solvers.js";

const OPTIONS = { epsilon: 1, delta: 1e-6, maxViolated: 0.05 };

async function timed(action) {
  const start = performance.now();
  const value = await action();
  return { time: performance.now() - start, value };
}

async function repeated(runs, action) {
  const all = [];
  for (let run = 0; run < runs; run++) all.push(await timed(action));
  const first = all[0].time;
  return { first, ...all.sort((a, b) => a.time - b.time)[runs >> 1] };
}

/** Five entries a row, one in each fifth of the columns. */
function sparseMatrix(rows, cols) {
  const random = seededRandom(1);
  const column = (_, k) => Math.floor((((k % 5) + random()) * cols) / 5);
  return {
    rows,
    cols,
    indptr: new Uint32Array(rows + 1).map((_, i) => 5 * i),
    indices: new Uint32Array(5 * rows).map(column),
    data: new Float32Array(5 * rows).map(() => 0.1 + random()),
  };
}

function densely({ rows, cols, indices, data }) {
  const dense = new Float32Array(rows * cols).fill(0);
  data.forEach((value, k) => (dense[Math.floor(k / 5) * cols + indices[k]] = value));
  return { rows, cols, data: dense };
}

const MATRICES = {
  dense: (rows, cols) => signals({ rows, cols }),
  doubles: (rows, cols) => signals({ rows, cols, Values: Float64Array }),
  csr: sparseMatrix,
  "sparse, given densely": (rows, cols) => densely(sparseMatrix(rows, cols)),
};

/** `host` loads what differs between Node and a page, and reports memory where it can. */
export const CASES = {
  /** Whole `solve` calls: copying and checking the input, and starting the module the first time. */
  async privateLp(host, { rows, cols, form = "dense", method, runs }) {
    const problem = { minimize: Array(cols).fill(1), covering: { A: MATRICES[form](rows, cols) } };
    const extraMemory = await host.watchMemory();
    let memory;
    const { first, time, value } = await repeated(runs, async () => {
      const result = await solve(problem, { ...OPTIONS, method });
      memory ??= extraMemory();
      return result;
    });
    return { first, time, memory, status: value.status };
  },

  async highs(host, { rows, cols, setting, runs }) {
    const run = prepareHighs(await host.highs(), signals({ rows, cols }), HIGHS_SETTINGS[setting]);
    const extraMemory = await host.watchMemory();
    return { ...(await repeated(runs, run)), memory: extraMemory() };
  },

  glpk: async (host, size) => timed(prepareGlpk(await host.glpk(), signals(size))),

  yalps: (host, size) => timed(prepareYalps(yalps, signals(size))),

  /** One SIMD read of the matrix as 32-bit floats. */
  async stream(host, { rows, cols }) {
    const { instance } = await WebAssembly.instantiate(await host.streamReader());
    const { memory, streamRead } = instance.exports;
    const [start, count, block] = [memory.buffer.byteLength, rows * cols, 2 ** 16];
    memory.grow(Math.ceil((4 * (count + block)) / 2 ** 16));
    new Float32Array(memory.buffer, start, count).fill(1);
    return repeated(21, () => {
      for (let k = 0; k < count; k += block) streamRead(start + 4 * k, block);
    });
  },
};
