import assert from "node:assert/strict";
import { test } from "node:test";
import { readLp } from "private-lp/io";
import { bakery, bakeryLp } from "./samples.js";
import { codes, plain, rejectsWith, utf16 } from "./support.js";

const edit = (from, to) => bakeryLp.replace(from, to);
const firstRow = (row) => edit("bread + 2 cake <= 10", row);

for (const [name, [source, ...warnings]] of Object.entries({
  "a clean file": [bakeryLp],
  "UTF-16 with Windows line ends": [utf16(`\ufeff${bakeryLp.replaceAll("\n", "\r\n")}`)],
  "short keywords": [edit("Maximize\n", "MAX").replace("Subject To\n", "s.t.")],
  "a term on each line": [bakeryLp.replace(/ (\+|<=) /g, "\n$1 ")],
  "no spaces or labels": [edit("ana: bread + 2 cake <= 10", "bread+2cake=<1e1")],
  "two rows on a line": [edit("10\n", "10")],
  "a flipped row": [firstRow("- bread - 2 cake >= -10")],
  "a reversed row": [firstRow("10 >= bread + 2 * cake")],
  "repeated variables and a constant": [firstRow("3 cake + bread - cake + 1 < 11")],
  "a range from 0": [firstRow("0 <= bread + 2 cake <= 10")],
  "two-sided bounds": [
    edit("bread <= 8", "8 >= bread >= 0").replace("cake >= 0.5", "0.5 <= cake <= +inf"),
  ],
  "empty sections": [edit("End", "bin\ngen\nsemi\nend")],
  "a minimum of negative costs": [
    edit(/Maximize\n.*/, "min -3 bread - 2.5 cake"),
    "objective-negated",
  ],
  "an objective constant": [edit("2.5 cake", "2.5 cake + 7"), "objective-constant"],
  "a row that always holds": [edit("Bounds", " cake >= 0\nBounds"), "rows-dropped"],
  integers: [edit("End", "Generals\n cake\nEnd"), "integrality-dropped"],
  "no End": [edit("End", ""), "missing-end"],
})) {
  test(`LP: ${name}`, async () => {
    const model = await readLp(source);
    assert.deepEqual(plain(model.problem), bakery);
    assert.deepEqual(codes(model), warnings);
  });
}

test("a covering problem keeps rows that ask for nothing, and binaries get bounds", async () => {
  const text = "max -x - 2 y[1,2]\nst\n-x <= -1\ny[1,2] >= 0\n0 x <= -3\nbinary\nx\nend";
  const { minimize, covering, names, upper } = plain((await readLp(text)).problem);
  assert.deepEqual(
    [minimize, names, upper],
    [
      [1, 2],
      ["x", "y[1,2]"],
      [1, Infinity],
    ],
  );
  assert.deepEqual(
    [covering.A.flat(), covering.b],
    [
      [1, 0, 0, 1, 0, 0],
      [1, 0, 3],
    ],
  );
});

test("with no objective, equalities and ranges enter both blocks of a mixed problem", async () => {
  const model = await readLp("min\nobj: 0 x\nst\nx + y = 2\n1 <= 3 y <= 5\nx >= 0.5\nend");
  const { packing, covering, ...rest } = plain(model.problem);
  assert.deepEqual(Object.keys(rest).sort(), ["lower", "names", "upper"]);
  assert.deepEqual(
    [packing.A.flat(), packing.b],
    [
      [1, 1, 0, 3],
      [2, 5],
    ],
  );
  assert.deepEqual(
    [covering.A.flat(), covering.b],
    [
      [1, 1, 0, 3, 1, 0],
      [2, 1, 0.5],
    ],
  );
  assert.match(model.warnings[0].message, /rowsPerPerson: 2/);
});

test("rows and variables may be named like keywords", async () => {
  const text = "max\n bin + gen\nst\n end: bin +\n gen <= 4\nbounds\n bin <= 2\ngen\n bin\nend";
  const { names, upper, packing } = plain((await readLp(text)).problem);
  assert.deepEqual([names, upper, packing.A], [["bin", "gen"], [2, Infinity], [[1, 1]]]);
});

test("a misspelt bound is pointed out", async () => {
  assert.deepEqual(codes(await readLp(edit("bread <= 8", "Bread <= 8"))), ["unused-variables"]);
});

for (const [source, code, message] of [
  [edit("+ 2.5", "- 2.5"), "invalid-problem", /^Line 3: .*"cake" the cost -2.5/],
  [firstRow("bread - cake <= 1"), "invalid-problem", /^Line 5: row "ana" .*-1 for "cake"/],
  [firstRow("bread >= 1"), "invalid-problem", /^Line 5: row "ana" limits its sum from below/],
  [firstRow("bread = 1"), "invalid-problem", /^Line 5: row "ana" is an equality/],
  [firstRow("1 <= bread <= 2"), "invalid-problem", /^Line 5: row "ana" is a range/],
  [firstRow("bread <= -1"), "invalid-problem", /^Line 5: no x ≥ 0 can meet row "ana"/],
  [firstRow("[ bread ^ 2 ] <= 1"), "invalid-problem", /^Line 5: .*quadratic/],
  [firstRow("cake = 1 -> bread <= 1"), "invalid-problem", /^Line 5: .*indicator/],
  [edit("Maximize", "Minimize"), "invalid-problem", /^Line 5: .*from above/],
  [edit("bread <= 8", "bread free"), "invalid-problem", /^Line 8: "bread" .*-Infinity/],
  [edit("bread <= 8", "bread <= -8"), "invalid-problem", /^Line 8: no value of "bread"/],
  [edit("End", "SOS\n s: S1:: bread:1\nEnd"), "invalid-problem", /^Line 11: .*SOS/],
  [edit("End", "Semi-continuous\n bread\nEnd"), "invalid-problem", /^Line 11: .*semi/],
  [edit("3 bread + 2.5 cake", ""), "invalid-problem", /no covering rows. With no objective/],
  ["max x\nst\nend", "invalid-problem", /no packing rows/],
  [firstRow("bread 2 cake <= 10"), "parse", /^Line 5: .*found "2"/],
  [firstRow("bread <= 2 cake"), "parse", /^Line 5: .*found "cake"/],
  [firstRow("1,5bread <= 10"), "parse", /^Line 5: .*decimal point/],
  [firstRow("1 <= bread >= 10"), "parse", /^Line 5: a range/],
  [firstRow("1e999 bread <= 10"), "parse", /^Line 5: .*too large/],
  [edit("<= 12", "<="), "parse", /^Line 6: expected a number/],
  [`${bakeryLp}cake <= 1`, "parse", /^Line 11: .*follows "End"/],
  ["max: 3x + 2y;\nc1: x <= 4;", "parse", /lp_solve/],
  ["NAME test\nROWS", "parse", /`readMps`/],
  ["", "parse", /no model/],
]) {
  test(`LP: ${code} ${message}`, () => rejectsWith(readLp(source), code, message));
}
