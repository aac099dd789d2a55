import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import loadHighs from "highs";
import { readLp, readMps, readTable } from "private-lp/io";
import { inChunks, plain, rowsOf, utf16, utf8 } from "./support.js";

const check = (numRuns, ...parts) => fc.assert(fc.asyncProperty(...parts), { seed: 1, numRuns });
const exactly = (length, item) => fc.array(item, { minLength: length, maxLength: length });
const grid = (cell) =>
  fc
    .integer({ min: 2, max: 5 })
    .chain((cols) => fc.array(exactly(cols, cell), { minLength: 1, maxLength: 7 }));
const namesFor = (row) => row.map((_, column) => `v${column}`);

test("every double survives a clean file bit for bit", () => {
  const double = fc.oneof(
    fc.double({ min: 0, noNaN: true, noDefaultInfinity: true }),
    fc.tuple(fc.maxSafeNat(), fc.nat(17)).map(([digits, places]) => Number(`${digits}e-${places}`)),
    fc.tuple(fc.nat(), fc.nat(9)).map(([digits, places]) => Number(`${digits}e-${places}`)),
  );
  return check(300, grid(double), async (rows) => {
    const text = [namesFor(rows[0]), ...rows].join("\n");
    assert.deepEqual(rowsOf((await readTable(text, { keepTotals: true })).A), rows);
  });
});

test("a table reads the same in any locale, dialect, encoding and chunking", () => {
  const style = fc.record({
    locale: fc.constantFrom("en-US", "de-DE", "fr-FR", "de-CH", "en-IN", "sv-SE", "pt-BR"),
    currency: fc.constantFrom(undefined, "EUR", "USD"),
    delimiter: fc.constantFrom(",", ";", "\t", "|"),
    lineEnd: fc.constantFrom("\n", "\r\n", "\r"),
    title: fc.constantFrom([], ["Report 2024", ""]),
    label: fc.constantFrom("Zoë", 'a "b", c; d', "two\nlines"),
    encode: fc.constantFrom(String, utf8, (text) => utf16(`\ufeff${text}`)),
    chunk: fc.integer({ min: 1, max: 200 }),
  });
  const amount = fc.nat(1e9).map((cents) => cents / 100);
  return check(400, grid(amount), style, async (rows, { locale, currency, delimiter, ...file }) => {
    const { format } = new Intl.NumberFormat(locale, {
      minimumFractionDigits: 2,
      ...(currency && { style: "currency", currency, currencyDisplay: "narrowSymbol" }),
    });
    const escape = (cell) =>
      cell.includes(delimiter) || /["\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
    const lines = [
      ["who", ...namesFor(rows[0])],
      ...rows.map((row) => [file.label, ...row.map(format)]),
    ];
    const text = [...file.title, ...lines.map((cells) => cells.map(escape).join(delimiter))].join(
      file.lineEnd,
    );
    const table = await readTable(inChunks(file.encode(text), file.chunk), { keepTotals: true });
    assert.deepEqual([table.names, rowsOf(table.A)], [namesFor(rows[0]), rows]);
  });
});

const models = grid(fc.nat(40).map((quarters) => quarters / 4)).chain((A) =>
  fc.record({
    A: fc.constant(A),
    b: exactly(A.length, fc.integer({ min: 1, max: 50 })),
    c: exactly(A[0].length, fc.integer({ min: 1, max: 9 })),
    upper: exactly(A[0].length, fc.integer({ min: 500, max: 900 })),
    packs: fc.boolean(),
    rowSigns: exactly(A.length, fc.constantFrom(1, -1)),
    costSign: fc.constantFrom(1, -1),
  }),
);

function writeLp({ A, b, c, upper, packs, rowSigns, costSign }) {
  const sum = (row, sign) => row.map((a, j) => `${sign < 0 ? "-" : "+"} ${a} v${j}`).join(" ");
  const relation = (i) => (packs === rowSigns[i] > 0 ? "<=" : ">=");
  return [
    `${packs === costSign > 0 ? "Maximize" : "Minimize"}\n obj: ${sum(c, costSign)}\nSubject To`,
    ...A.map((row, i) => ` r${i}: ${sum(row, rowSigns[i])} ${relation(i)} ${rowSigns[i] * b[i]}`),
    "Bounds",
    ...upper.map((limit, j) => ` v${j} <= ${limit}`),
    "End",
  ].join("\n");
}

function writeMps({ A, b, c, upper, packs, rowSigns, costSign }) {
  return [
    `NAME\nOBJSENSE\n ${packs === costSign > 0 ? "MAX" : "MIN"}\nROWS\n N obj`,
    ...A.map((_, i) => ` ${packs === rowSigns[i] > 0 ? "L" : "G"} r${i}`),
    "COLUMNS",
    ...c.flatMap((cost, j) => [
      ` v${j} obj ${costSign * cost}`,
      ...A.map((row, i) => ` v${j} r${i} ${rowSigns[i] * row[j]}`),
    ]),
    "RHS",
    ...b.map((side, i) => ` rhs r${i} ${rowSigns[i] * side}`),
    "BOUNDS",
    ...upper.map((limit, j) => ` UP bnd v${j} ${limit}`),
    "ENDATA",
  ].join("\n");
}

test("LP and MPS give back the model, whichever signs are flipped", () =>
  check(300, models, async (model) => {
    const { A, b, c, upper, packs } = model;
    const shape = packs ? { maximize: c, packing: { A, b } } : { minimize: c, covering: { A, b } };
    const expected = { ...shape, names: namesFor(c), lower: c.map(() => 0), upper };
    assert.deepEqual(plain((await readLp(writeLp(model))).problem), expected);
    assert.deepEqual(plain((await readMps(writeMps(model))).problem), expected);
  }));

test("HiGHS finds the same optimum in a file and in what was read from it", async () => {
  const highs = await loadHighs();
  const feasible = models.filter(({ A }) => A.every((row) => row.some((a) => a > 0)));
  await check(25, feasible, async (model) => {
    const read = plain((await readLp(writeLp(model))).problem);
    const { A, b } = read.packing ?? read.covering;
    const c = read.maximize ?? read.minimize;
    const rewritten = { A, b, c, upper: read.upper, packs: "packing" in read, costSign: 1 };
    const ours = highs.solve(writeLp({ ...rewritten, rowSigns: b.map(() => 1) }));
    const theirs = highs.solve(writeLp(model));
    assert.equal(theirs.Status, "Optimal");
    assert.ok(Math.abs(model.costSign * theirs.ObjectiveValue - ours.ObjectiveValue) < 1e-6);
  });
});
