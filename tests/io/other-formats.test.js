import assert from "node:assert/strict";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { previewTable, readLp, readTable } from "private-lp/io";
import { rejectsWith } from "./support.js";

const binary = (start) => Buffer.concat([Buffer.from(start, "latin1"), Buffer.alloc(80)]);

for (const [start, message] of [
  ["PAR1\x15\x04\x15,", /Parquet.*CSV/],
  ["ARROW1\0\0", /Arrow.*CSV/],
  ["\xff\xff\xff\xff\x78", /Arrow/],
  ["$FL2@(#) IBM SPSS STATISTICS", /SPSS.*CSV/],
  ["<stata_dta><header><release>118", /Stata.*CSV/],
  ["\x72\x02\x01\0\x03", /Stata/],
  ["PK\x03\x04", /workbook/],
  ["BZh91AY&SY", /bzip2.*Unpack/],
]) {
  test(`a binary file is named: ${message}`, async () => {
    await rejectsWith(readTable(binary(start)), "parse", message);
    await rejectsWith(readLp(gzipSync(binary(start))), "parse", message);
  });
}

for (const text of [
  '[{"a":1,"b":2}]',
  '[\n  {\n    "a": 1\n  }\n]\n',
  "[[1,2],[3,4]]",
  "[1.5,2,3,4]\n[2,5,6,7]\n",
  '["x",2,3]\n["y",5,6]\n',
  '{"a":1,"b":2}\n{"a":3,"b":4}\n',
  '\ufeff{\n"rows": [[1, 2]]\n}',
]) {
  test(`${JSON.stringify(text)} is named as JSON`, async () => {
    await rejectsWith(readTable(text), "parse", /is JSON.*parsed records/);
    await rejectsWith(previewTable(text), "parse", /is JSON/);
  });
}

test("an election is sent to its own reader", () =>
  rejectsWith(readTable("META\r\nkey;value\r\nbudget;5\r\n"), "parse", /`readPabulib`/));

test("a table that only starts like another format is read", async () => {
  for (const top of ["PAR1,PAR2", "ARROW1_a,b", "[kg],[m]", "[2024]\na,b", '{"v":1}\na,b']) {
    assert.deepEqual([...(await readTable(Buffer.from(`${top}\n5,7\n`))).A.data], [5, 7], top);
  }
});

const lines = Array.from({ length: 40_000 }, (_, row) => `${(row * 7919) % 10_007},0.5\n`);
const text = `a,b\n${lines.join("")}`;

test("long gzip data reads like the text, wherever its members end", async () => {
  const cuts = [0, 5, 100_000, 100_001, 250_000, text.length, text.length];
  const members = cuts.slice(1).map((end, at) => gzipSync(text.slice(cuts[at], end)));
  assert.deepEqual(await readTable(Buffer.concat(members)), await readTable(text));
});

test("gzip data that is cut short or has one digit changed is refused", async () => {
  const stored = gzipSync(text, { level: 0 });
  for (const cut of [2, 12, 1000, stored.length - 4]) {
    await rejectsWith(readTable(stored.subarray(0, cut)), "parse", /gzip file is damaged/);
  }
  stored[stored.indexOf("0.5")] = "1".charCodeAt(0);
  await rejectsWith(readTable(stored), "parse", /damaged/);
  await rejectsWith(readTable(Buffer.concat([stored, gzipSync("1,2\n")])), "parse", /damaged/);
});

test("maxBytes limits what gzip unpacks to", () =>
  rejectsWith(readTable(gzipSync(text), { maxBytes: text.length - 1 }), "too-large", /maxBytes/));
