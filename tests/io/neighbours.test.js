// The guarantee starts at the file: replacing one person's record gives an error, or changes at most
// that person's row. For a longer run: FUZZ_RUNS=100000 FUZZ_SEED=7 node --test tests/io/neighbours.test.js
import assert from "node:assert/strict";
import { test } from "node:test";
import { isDeepStrictEqual } from "node:util";
import fc from "fast-check";
import { PrivateLpError, readTable } from "private-lp/io";
import { inChunks, rowsOf, utf8 } from "./support.js";

const numRuns = Number(process.env.FUZZ_RUNS ?? 1500);
const seed = Number(process.env.FUZZ_SEED ?? 1);

const amount = fc.constantFrom(
  "0",
  "2",
  "7",
  "1.680",
  "1,680",
  "2,5",
  "",
  "-",
  "NA",
  "yes",
  "40%",
  "$5",
  "€5",
);
const label = fc.constantFrom(
  "p0",
  "Total",
  "",
  "sep=;",
  "a",
  "x\ny",
  "x\ry",
  'x"',
  '"',
  ",x",
  "\ufeff",
);
const choices = fc.constantFrom("", "a", "b,a", "c", "a; c", "Total");
const junk = fc.oneof(
  amount,
  label,
  fc.constantFrom(
    '"2,5"',
    "away",
    "kg",
    '"x',
    '""',
    "\r",
    "\x1a",
    "#",
    "[1",
    "Source: x",
    " ",
    "é",
  ),
  fc.string({ unit: "binary", maxLength: 2 }),
);

const dialect = fc.record({
  delimiter: fc.constantFrom(",", ";", "\t", " "),
  lineEnd: fc.constantFrom("\n", "\r\n"),
  decimal: fc.constantFrom(undefined, ","),
  header: fc.boolean(),
  // Careless writers leave quotes inside cells as they are.
  careless: fc.boolean(),
  chunk: fc.constantFrom(1, 7, 1000),
});

function writeRecord(cells, { delimiter, careless }) {
  const needsQuotes = (cell) =>
    cell.includes(delimiter) ||
    (careless ? /^"|[\r\n]/ : /["\r\n]/).test(cell) ||
    (delimiter === " " && cell === "");
  return cells
    .map((cell) => (needsQuotes(cell) ? `"${cell.replaceAll('"', '""')}"` : cell))
    .join(delimiter);
}

const refused = (error) => {
  if (!(error instanceof PrivateLpError)) throw error;
};

function read(names, lines, { delimiter, lineEnd, decimal, header, chunk }, options) {
  const text = [...(header ? [names.join(delimiter)] : []), ...lines].map((line) => line + lineEnd);
  const all = { strict: true, missing: "zero", delimiter, decimal, header, ...options };
  return readTable(inChunks(utf8(text.join("")), chunk), all).catch(refused);
}

function people({ A, b, person, group }) {
  return rowsOf(A).map((row, at) => [row, b[at], person?.[at], group?.[at]]);
}

/** Runs `pair`, which gives two tables and the one row that may differ, and counts what it saw. */
async function checkNeighbours(t, inputs, pair) {
  const seen = { compared: 0, changed: 0 };
  const property = fc.asyncProperty(inputs, async (input) => {
    const [before, after, row] = await pair(input);
    if (!before || !after) return;
    assert.deepEqual([after.names, after.A.rows], [before.names, before.A.rows]);
    assert.deepEqual(people(after).toSpliced(row, 1), people(before).toSpliced(row, 1));
    seen.compared++;
    seen.changed += Number(!isDeepStrictEqual(people(after), people(before)));
  });
  await fc.assert(property, { seed, numRuns });
  t.diagnostic(JSON.stringify(seen));
  assert.ok(seen.changed > numRuns / 20, "too few neighbours were both read");
}

for (const [name, names, cells, options] of [
  [
    "a wide table",
    ["who", "a", "b"],
    [label, amount, amount],
    { columns: [1], bound: 2, group: 0 },
  ],
  ["text at both ends", ["who", "a", "note"], [label, amount, label], { columns: [1] }],
  ["one column", ["a"], [amount], { columns: [0] }],
  ["lists", ["who", "vote"], [label, choices], { list: 1, columns: ["a", "b"] }],
  ["baskets", ["vote"], [choices], { list: 0, columns: ["a", "b"] }],
]) {
  test(`one record of ${name} changes at most its own row`, (t) => {
    const record = fc.tuple(...cells);
    const inputs = fc.record({
      file: dialect,
      records: fc.array(record, { minLength: 1, maxLength: 6 }),
      at: fc.nat(),
      other: record,
      // Any line at all, or a good record with one cell that is not written properly.
      raw: fc.option(fc.array(junk, { maxLength: 4 }), { freq: 2 }),
      spoilt: fc.option(fc.tuple(fc.nat(cells.length - 1), junk), { freq: 2 }),
    });
    return checkNeighbours(t, inputs, async ({ file, records, at, other, raw, spoilt }) => {
      const lines = records.map((each) => writeRecord(each, file));
      const written = other.map((cell) => writeRecord([cell], file));
      const loose = raw ?? (spoilt && written.with(...spoilt));
      const line = loose?.map((cell) => cell.replaceAll("\n", "")) ?? written;
      const row = at % lines.length;
      const before = await read(names, lines, file, options);
      if (before) assert.equal(before.A.rows, lines.length);
      return [
        before,
        await read(names, lines.with(row, line.join(file.delimiter)), file, options),
        row,
      ];
    });
  });
}

test("one person's records in a long table, however many and wherever, change only that row", (t) => {
  const entry = fc.tuple(fc.constantFrom("a", "b", "c", ""), amount);
  const placed = fc.array(fc.tuple(fc.nat(20), entry), { minLength: 1, maxLength: 4 });
  const inputs = fc.record({
    file: dialect,
    all: fc.tuple(placed, placed, placed),
    row: fc.nat(2),
    other: placed,
  });
  const options = { person: 0, item: 1, amount: 2, columns: ["b", "a"] };
  const readLong = (all, file) => {
    const records = all.flatMap((own, id) => own.map(([at, cells]) => [at, [`p${id}`, ...cells]]));
    const lines = records.sort(([a], [b]) => a - b).map(([, cells]) => writeRecord(cells, file));
    return read(["who", "what", "amount"], lines, file, options);
  };
  return checkNeighbours(t, inputs, async ({ file, all, row, other }) => [
    await readLong(all, file),
    await readLong(all.with(row, other), file),
    row,
  ]);
});

test("one object changes at most its own row, whatever its keys", (t) => {
  const value = fc.oneof(amount, fc.nat(9), fc.constantFrom(1.68, null, NaN, true));
  const record = fc.dictionary(fc.constantFrom("a", "A", "b", "c", "__proto__"), value);
  const inputs = fc.tuple(fc.array(record, { minLength: 3, maxLength: 6 }), fc.nat(2), record);
  const options = { strict: true, columns: ["b", "a"], missing: "zero" };
  return checkNeighbours(t, inputs, async ([records, row, other]) => [
    await readTable(records, options).catch(refused),
    await readTable(records.with(row, other), options).catch(refused),
    row,
  ]);
});
