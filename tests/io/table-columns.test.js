import assert from "node:assert/strict";
import { test } from "node:test";
import { previewTable, readTable } from "private-lp/io";
import { codes, rejectsWith, rowsOf } from "./support.js";

const people = "Customer ID,Name,Food,Rent,Limit\n17,Ana,1.5,4,9\n52,Ben,2,0.25,8\n";

test("text and id columns are left out with a warning", async () => {
  const table = await readTable(people);
  assert.deepEqual(table.names, ["Food", "Rent", "Limit"]);
  assert.deepEqual([...table.b], [1, 1]);
  assert.deepEqual(codes(table), ["text-column", "id-column"]);
});

test("naming the columns silences the warnings and overrides the guesses", async () => {
  assert.deepEqual(codes(await readTable(people, { ignore: ["name", 0] })), []);
  const table = await readTable(people, { columns: ["RENT", "customer id"], bound: "limit" });
  assert.deepEqual([...table.A.data], [4, 17, 0.25, 52]);
  assert.deepEqual([...table.b], [9, 8]);
  assert.deepEqual(codes(table), []);
});

test("options that do not fit the columns are refused", async () => {
  const refused = (options, text) =>
    rejectsWith(readTable(people, options), "invalid-options", text);
  await refused({ bound: "budget" }, /`bound` names the column "budget".*"Limit"/);
  await refused({ ignore: [9] }, /`ignore` names the column 9/);
  await refused({ bound: "Food", ignore: ["food"] }, /named twice/);
  await refused({ columns: [] }, /no variable/);
  await refused({ header: 40 }, /^Line 40/);
  await rejectsWith(readTable(people, { bound: "Name" }), "parse", /^Line 2, column 2/);
});

test("repeated and blank names become unique", async () => {
  const table = await readTable("a,a,,b\n1,2,3.5,4\n");
  assert.deepEqual(table.names, ["a", "a (2)", "x3", "b"]);
  assert.deepEqual(codes(table), ["unnamed-columns", "duplicate-names"]);
});

const upTo = (count) => Array.from({ length: count }, (_, index) => index + 1);
const firstColumn = (name, cells) =>
  `${name},load\n${cells.map((cell) => `${cell},0.5\n`).join("")}`;

for (const [name, cells, kind] of [
  ["userId", [8, 3, 5], "id"],
  ["id", ['"1,001"', '"1,002"'], "id"],
  ["", [0, 4, 2], "id"],
  ["#", [1, 2, 3], "id"],
  ["customer", [48213, 10077, 93001], "id"],
  ["account", [3, 8, 20, 21, 40], "id"],
  ["ref", ["0012", "0340"], "id"],
  ["year", [2021, 2021, 2023], "id"],
  ["anything", upTo(8), "id"],
  ["a", [1, 2, 3, 4], "number"],
  ["paid", [1200, 3400, 5600], "number"],
  ["phone", [30, 45, 12], "number"],
  ["no", [1, 0, 1], "number"],
  ["household", [12000, 15000, 11000], "number"],
]) {
  test(`a column "${name}" of ${cells} is of kind ${kind}`, async () => {
    assert.equal((await previewTable(firstColumn(name, cells))).columns[0].kind, kind);
  });
}

const named = "who,a,b\nAna,1,20\nBen,3,50\nCy,8,20\n";
for (const [description, text, rows, warnings] of [
  ["a label", `${named}Grand total,12,90\n`, 3, ["totals-line"]],
  ["a label in any language, if it adds up", `${named}Yhteensä,12,90\n`, 3, ["totals-line"]],
  ["subtotals", `${named}North Total,12,90\nDi,2,2\nSouth Total,2,2\n`, 4, ["totals-line"]],
  ["an average", `${named}Total,12,90\nAverage,4,30\n`, 3, ["totals-line"]],
  ["totals on top", named.replace("Ana", "Overall,12,90\nAna"), 3, ["totals-line"]],
  ["a sum with no name", "who,a,b\nAna,1,2\nBen,2,1\n,3,3\n", 2, ["totals-line"]],
  ["a long sum", "who,a,b\nAna,1.25,2\nBen,2,1\nAlle,3.25,3\n", 2, ["totals-line"]],
  ["a firm's name", named.replace("Ben", "Total Energies"), 3, []],
  ["a last label that does not add up", `${named}Mean,7,7\n`, 4, ["possible-totals"]],
  ["the smallest example", "who,a,b\nAna,1,0\nBen,0,1\nCy,1,1\n", 3, []],
  ["a sum that may be chance", "who,a,b\nAna,1,2\nBen,2,1\nCy,3,3\n", 3, ["possible-totals"]],
]) {
  test(`totals: ${description}`, async () => {
    const table = await readTable(text, { ignore: ["who"] });
    assert.deepEqual([table.A.rows, table.b.length, codes(table)], [rows, rows, warnings]);
  });
}

test("leaving out a subtotal keeps the other rows with their bounds", async () => {
  const table = await readTable(`${named}North Total,12,90\nDi,2,7\n`, { bound: "b" });
  assert.deepEqual(rowsOf(table.A), [[1], [3], [8], [2]]);
  assert.deepEqual([...table.b], [20, 50, 20, 7]);
});

test("keepTotals takes every line for a person", async () => {
  const table = await readTable(`${named}Total,12,90\n`, { ignore: [0], keepTotals: true });
  assert.deepEqual([table.A.rows, codes(table)], [4, []]);
});

test("what may be a total column or an empty person is never passed over in silence", async () => {
  assert.deepEqual(codes(await readTable("a,b,Total\n1,2,3\n")), ["total-column"]);
  assert.deepEqual(codes(await readTable("a,b\n1,\n,\n,5\n")), ["empty-cells", "empty-rows"]);
  assert.deepEqual(codes(await readTable("1,2,\n5,6,\n")), ["no-header", "empty-columns"]);
});

test("previewTable gives a column picker what it needs, despite bad cells", async () => {
  const text = `Survey\n\n${people.replace("1.5", "n/a").replaceAll(",", "; ")}`;
  const { warnings, ...preview } = await previewTable(text, { rows: 1 });
  assert.deepEqual(codes({ warnings }), ["skipped-lines"]);
  assert.deepEqual(preview, {
    columns: [
      { name: "Customer ID", index: 0, kind: "id" },
      { name: "Name", index: 1, kind: "text" },
      { name: "Food", index: 2, kind: "number" },
      { name: "Rent", index: 3, kind: "number" },
      { name: "Limit", index: 4, kind: "number" },
    ],
    rows: [["17", "Ana", "n/a", "4", "9"]],
    delimiter: ";",
    header: 3,
    options: {
      strict: true,
      columns: ["Food", "Rent", "Limit"],
      header: 3,
      delimiter: ";",
      decimal: ".",
      encoding: "utf-8",
    },
  });
});
