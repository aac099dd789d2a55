import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { solve } from "private-lp";
import { problemOf, randomRows, SEEDED, toCsr, toFlat } from "../support/problems.js";
import { refusal } from "../support/refusal.js";

const A = randomRows({ rows: 20_000, cols: 3 });
const valid = problemOf("packing", A);
const withMatrix = (matrix) => ({ ...valid, packing: { A: matrix } });
const withBound = (b) => ({ ...valid, packing: { A, b } });

// The row lies past the first chunk, so its number has to be counted across chunks.
const ROW = 17_000;
const [THE_ROW, THE_COLUMN] = [/row 17,?000\b/, /column 2\b/];
const withEntry = (value) => A.with(ROW, [1, 1, value]);
const ones = new Array(A.length).fill(1);

function refuses(code, cases, call) {
  for (const [name, input, ...patterns] of cases) {
    test(name, () => assert.rejects(call(input), refusal(code, ...patterns)));
  }
}
const refusesProblems = (cases) => refuses("invalid-problem", cases, (p) => solve(p, SEEDED));

describe("a wrong shape", () =>
  refusesProblems([
    ["no problem", undefined, /problem.*missing/],
    ["an empty object", {}, /\{ maximize, packing \}/],
    ["minimize with packing", { minimize: [1, 1, 1], packing: { A } }, /has \{ packing, minimize/],
    ["two objectives", { ...valid, minimize: [1, 1, 1], covering: { A } }, /either objective/],
    ["the key constraints", { ...valid, constraints: [] }, /"constraints".*"rules"/],
    ["a total of two blocks", { ...valid, maximize: "total", covering: { A } }, /only block/],
    ["a misspelt total", { ...valid, maximize: "sum" }, /"total"/],
    ["a misspelt key", { maximise: [1, 1, 1], packing: { A } }, /"maximise".*"maximize"/],
    ["a misspelt key in a block", { ...valid, packing: { A, B: 1 } }, /"B".*"b"/],
    ["a misspelt key in a matrix", withMatrix({ rows: 1, columns: 3, data: [] }), /"cols"/],
    ["a matrix in place of a block", { ...valid, packing: A }, /packing must be.*\{ A, b \}/],
    ["a bare typed array as matrix", withMatrix(new Float64Array(6)), /\{ rows, cols, data \}/],
    ["no rows", withMatrix([]), /no rows/],
    ["no columns", withMatrix([[]]), /row 0 is empty/],
    ["a fractional size", withMatrix({ rows: 1.5, cols: 2, data: [1, 1, 1] }), /A\.rows.*whole/],
    ["blocks of two widths", { packing: { A }, covering: { A: [[1, 1]] } }, /3 columns.*has 2/],
  ]));

describe("a wrong length", () =>
  refusesProblems([
    ["a short row", withMatrix(A.with(ROW, [1, 1])), THE_ROW, /length 2, but needs 3/],
    ["a long row", withMatrix(A.with(ROW, new Float32Array(4))), THE_ROW, /length 4/],
    ["a missing row", withMatrix(A.with(ROW, null)), THE_ROW, /null/],
    ["flat data", withMatrix({ ...toFlat(A), rows: 20_001 }), /A\.data.*60000.*60003/],
    ["b", withBound([1, 2]), /packing\.b.*one number per row/],
    ["the objective", { ...valid, maximize: [1, 1] }, /maximize has length 2/],
    ["lower", { ...valid, lower: [0] }, /lower has length 1/],
    ["names", { ...valid, names: ["a"] }, /names has length 1/],
  ]));

describe("a wrong entry", () => {
  const numbers = [NaN, Infinity, -1];
  const others = ["1", null, undefined, true, 1n];
  for (const value of [...numbers, ...others]) {
    const rows = withEntry(value);
    const name = `${typeof value} ${value}`;
    const inCsr = numbers.includes(value) ? THE_COLUMN : /data\[51002\]/;
    refusesProblems([
      [`${name} in rows`, withMatrix(rows), THE_ROW, THE_COLUMN],
      [`${name} in flat data`, withMatrix(toFlat(rows, Array)), THE_ROW, THE_COLUMN],
      [`${name} in CSR`, withMatrix(toCsr(rows, Array)), THE_ROW, inCsr],
      [`${name} in b`, withBound(ones.with(ROW, value)), THE_ROW, /\bb\b/],
    ]);
  }
  const holey = Object.assign(new Array(3), [1, 1]);
  const bigInts = { ...toFlat(A), data: new BigInt64Array(60_000) };
  refusesProblems([
    ["a hole", withMatrix(A.with(ROW, holey)), THE_ROW, THE_COLUMN],
    ["NaN in a Float32Array", withMatrix(toFlat(withEntry(NaN), Float32Array)), THE_ROW],
    ["a BigInt64Array", withMatrix(bigInts), /row 0, column 0.*BigInt/],
    [
      "in the second block",
      { packing: { A }, covering: { A: withEntry(-1) } },
      /covering/,
      THE_ROW,
    ],
  ]);
});

describe("a wrong public value", () =>
  refusesProblems([
    ["b as text", withBound("1"), /packing\.b/],
    ["a negative b", withBound(-1), /\bb\b/],
    ["a cost as text", { ...valid, maximize: [1, "2", 1] }, /maximize\[1\]/],
    ["a negative cost", { ...valid, maximize: [1, 1, -1] }, /\b2\b/],
    ["a cost of NaN", { ...valid, maximize: [1, 1, NaN] }, /\b2\b/],
    ["a negative lower", { ...valid, lower: -1 }, /lower/],
    ["an infinite lower", { ...valid, lower: Infinity }, /lower/],
    ["an upper of NaN", { ...valid, upper: NaN }, /upper/],
    ["an upper of null", { ...valid, upper: [1, null, 1] }, /upper\[1\]/],
    ["crossed bounds", { ...valid, lower: 2, upper: [3, 1, 3], names: ["a", "rent", "c"] }, /rent/],
    ["a name that is no string", { ...valid, names: ["a", 7, "c"] }, /names\[1\]/],
  ]));

describe("a malformed CSR matrix", () => {
  const csr = toCsr(A, Array, Array);
  const entry = 3 * ROW;
  const change = (key, index, value, Type = Array) =>
    withMatrix({ ...csr, [key]: Type.from(csr[key].with(index, value)) });
  refusesProblems([
    ["no indices", withMatrix({ ...csr, indices: undefined }), /indices.*missing/],
    ["a short indptr", withMatrix({ ...csr, indptr: csr.indptr.slice(1) }), /indptr has length/],
    ["short indices", withMatrix({ ...csr, indices: [0] }), /indices has length 1/],
    ["an indptr that starts at 1", change("indptr", 0, 1), /indptr\[0\]/],
    ["an indptr that ends early", change("indptr", A.length, 59_999), /indptr\[20000\]/],
    ["an indptr that falls", change("indptr", ROW + 1, 5), THE_ROW],
    ["an indptr past the data", change("indptr", ROW + 1, 2 ** 32 + entry + 3), THE_ROW],
    ["a fractional indptr", change("indptr", ROW + 1, entry + 2.5), THE_ROW],
    ["more entries than columns", change("indptr", ROW + 1, entry + 4), THE_ROW, /4 entries/],
    ["a column past the last", change("indices", entry, 3), THE_ROW],
    ["the largest Uint32 column", change("indices", entry, 2 ** 32 - 1, Uint32Array), THE_ROW],
    ["a negative column", change("indices", entry, -1, Int32Array), THE_ROW],
    ["a column that would wrap to 0", change("indices", entry, 2 ** 32), THE_ROW],
    ["a fractional column", change("indices", entry, 0.5, Float64Array), THE_ROW],
    ["a column as text", change("indices", entry, "0"), THE_ROW],
    ["a repeated column", change("indices", entry, 1), THE_ROW],
  ]);
});

describe("a wrong option", () => {
  const WRONG_VALUES = {
    epsilon: [undefined, "1", 0, -1, NaN, Infinity],
    delta: [undefined, null, 0, 1, NaN],
    maxViolated: ["5%", -0.1, 5, NaN],
    maxViolatedPerGroup: ["5%", 0, 1, 0.1],
    headcount: ["9", 0, 2.5, NaN, Infinity],
    target: [-1, NaN, Infinity],
    tolerance: [-0.1, NaN],
    beta: [0, 1],
    method: ["simplex"],
    schedule: ["fast"],
    clip: [1],
    known: [3, { maxEntry: "1" }, { columnMaxRange: [1] }],
    rowsPerPerson: [0, 1.5],
    budget: [null, { epsilon: 1, delta: 1e-6 }],
    signal: [new AbortController()],
    onProgress: [true],
    worker: ["no"],
    unsafeSeed: ["a", NaN],
  };
  const wrongValues = Object.entries(WRONG_VALUES).flatMap(([key, values]) =>
    values.map((value) => [`${key}: ${value}`, { [key]: value }, new RegExp(key)]),
  );
  const misspelt = [
    ["a misspelt option", { maxViolations: 0.1 }, /"maxViolations".*"maxViolated"/],
    ["a shortened option", { seed: 1 }, /"unsafeSeed"/],
    ["a misspelt key of known", { known: { maxentry: 1 } }, /"maxEntry"/],
  ];
  const call = (options) => solve(valid, { ...SEEDED, ...options });
  refuses("invalid-options", [...wrongValues, ...misspelt], call);
  test("no options", () => assert.rejects(solve(valid), refusal("invalid-options", /epsilon/)));
});

test("an option set to undefined is absent, and a solve works after all these refusals", async () => {
  const result = await solve(valid, { ...SEEDED, target: undefined, signal: undefined });
  assert.equal(result.status, "solved");
});
