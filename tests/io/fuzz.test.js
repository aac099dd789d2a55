// For a longer run: FUZZ_RUNS=200000 FUZZ_SEED=7 node --test tests/io/fuzz.test.js
import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import {
  previewTable,
  PrivateLpError,
  readLp,
  readMps,
  readPabulib,
  readTable,
} from "private-lp/io";
import { bakeryLp, bakeryMps } from "./samples.js";
import { utf8 } from "./support.js";

const numRuns = Number(process.env.FUZZ_RUNS ?? 2000);
const seed = Number(process.env.FUZZ_SEED ?? 1);

const fragments = [
  ...`0 -0 -1 1e308 -1e308 1e30 1e999 1e-320 inf -inf nan 1,5 1.234 + - * : <= >= = [ \\ $ " , ; %
    st end bounds free bin gen min max bread cake ana profit Total __proto__ constructor sep=
    ROWS COLUMNS RHS RANGES BOUNDS ENDATA OBJNAME N E G FR MI FX BV 'MARKER' 'INTORG'`.split(/\s+/),
  ...["", "\n", "\r", "\t", " ", "\0", "\ud800"],
];
const mutation = fc.record({
  at: fc.noBias(fc.nat(1000)),
  removed: fc.constantFrom(0, 1, 1, 1, 2, 6),
  inserted: fc.oneof(
    fc.constantFrom(...fragments),
    fc.nat(),
    fc.string({ unit: "binary", maxLength: 3 }),
  ),
});

/** Edits whole words, which gets further into a parser than random bytes do. */
function mutate([text, mutations]) {
  const words = text.split(/([\s,;]+)/);
  for (const { at, removed, inserted } of mutations) {
    const word = typeof inserted === "number" ? words[inserted % words.length] : inserted;
    words.splice(at % (words.length + 1), removed, word);
  }
  return words.join("");
}

function inputs(samples) {
  const edits = fc.array(mutation, { minLength: 1, maxLength: 5 });
  const mutated = fc.tuple(fc.constantFrom(...samples), edits).map(mutate);
  const damaged = fc
    .tuple(mutated.map(utf8), fc.nat(), fc.nat(255))
    .map(([bytes, at, byte]) => bytes.fill(byte, at % bytes.length, (at % bytes.length) + 1));
  const soup = fc
    .array(fc.constantFrom(...fragments), { maxLength: 30 })
    .map((all) => all.join(""));
  return fc.oneof({ arbitrary: mutated, weight: 7 }, damaged, soup, fc.uint8Array());
}

function assertNonNegative(values, length) {
  assert.equal(values.length, length);
  assert.ok(values.every((value) => Number.isFinite(value) && value >= 0));
}

function assertTable({ A, b, names }) {
  assert.ok(A.rows > 0 && A.cols > 0);
  assert.equal(new Set(names).size, A.cols);
  assertNonNegative(A.data, A.rows * A.cols);
  assertNonNegative(b, A.rows);
}

function assertModel({ problem: { names, lower, upper, ...shape } }) {
  const keys = Object.keys(shape).sort().join();
  assert.match(keys, /^(maximize,packing|covering,minimize|covering,packing)$/);
  assertNonNegative(lower, names.length);
  assertNonNegative(shape.maximize ?? shape.minimize ?? lower, names.length);
  assert.ok(upper.every((limit, column) => limit >= lower[column]));
  for (const { A, b } of [shape.packing, shape.covering].filter(Boolean)) {
    assertNonNegative(b, A.rows);
    assertNonNegative(A.data, A.indptr[A.rows]);
    assert.ok(A.rows > 0 && A.indices.every((column) => column < names.length));
  }
}

function assertElection({ problem: { names, covering, rules } }) {
  assert.equal(new Set(names).size, covering.A.cols);
  assertNonNegative(rules[0].sum, names.length);
  assertNonNegative(covering.A.data, covering.A.indptr[covering.b.length]);
  assert.ok(covering.A.indices.every((column) => column < names.length));
}

function assertPeople({ problem: { packing, covering } }) {
  const blocks = [packing, covering].filter(Boolean);
  assert.ok(blocks.length > 0);
  for (const { A, b, person } of blocks) {
    assertNonNegative(b, person.length);
    assertNonNegative(A.data, A.indptr[person.length]);
  }
}

const readPrivateLp = (source) => readLp(source, { private: /^[ar]/ });
const readLongTable = (source) => readTable(source, { person: 0, item: 1, amount: 2 });
const readLists = (source) => readTable(source, { list: 1 });
const readPreviewed = async (source) => readTable(source, (await previewTable(source)).options);

const election =
  "META\nkey;value\nbudget;9\nPROJECTS\nproject_id;cost\n1;4\n2;5\nVOTES\nvoter_id;vote;points\n7;1,2;3,0\n8;;\n";
const mixedLp = "min 0 x\nst\nx + y = 2\nr: 1 <= 3 y <= 5\n- x <= -1\nbin\ny\nend";
const mixedMps = "ROWS\n E a\n G b\nCOLUMNS\n x a 1 b 2\nRHS\n a 5 b 1\nRANGES\n r b 2\nENDATA";
const tables = [
  "id,who,a,b\n1,Ana,1.5,2\n2,Ben,0,3\n,Total,1.5,5\n",
  'Title\n\na;b\n"1,5";1.200\n2;3\n4;5\n',
  "1 2\n3 4\n",
];

for (const [read, samples, assertValid] of [
  [readLp, [bakeryLp, mixedLp], assertModel],
  [readMps, [bakeryMps, mixedMps], assertModel],
  [readTable, tables, assertTable],
  [readPreviewed, tables, assertTable],
  [readLongTable, tables, assertTable],
  [readLists, tables, assertTable],
  [readPrivateLp, [bakeryLp, mixedLp], assertPeople],
  [readPabulib, [election], assertElection],
]) {
  test(`${read.name} ends any input in a valid result or a PrivateLpError`, async (t) => {
    const outcomes = { result: 0 };
    const property = fc.asyncProperty(inputs(samples), async (input) => {
      const result = await read(input).catch((error) => error);
      if (result instanceof Error && !(result instanceof PrivateLpError)) throw result;
      if (!(result instanceof Error)) assertValid(result);
      const outcome = result.code ?? "result";
      outcomes[outcome] = (outcomes[outcome] ?? 0) + 1;
    });
    await fc.assert(property, { seed, numRuns });
    t.diagnostic(JSON.stringify(outcomes));
    assert.ok(outcomes.result > numRuns / 200, "too few inputs get past the parser");
  });
}
