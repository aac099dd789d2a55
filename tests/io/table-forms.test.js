import assert from "node:assert/strict";
import { test } from "node:test";
import { readTable } from "private-lp/io";
import { codes, inChunks, rejectsWith, rowsOf, utf16, utf8, windows1252 } from "./support.js";

const clean = "café,rent,budget\n1.5,1200,3000\n2.125,950.5,2500\n0.75,0,1800\n";
const expected = [
  [1.5, 1200],
  [2.125, 950.5],
  [0.75, 0],
];
const german = "café;rent;budget\n1,5;1.200;3.000\n2,125;950,5;2.500\n0,75;0;1.800\n";
const tabs = clean.replaceAll(",", "\t");
const quoted = clean.replace(/[^,\n]+/g, '"$&"');
const belowHeader = (line) => clean.replace("\n", `\n${line}\n`);

const forms = {
  "a clean file": [clean],
  "a byte-order mark": [utf8(`\ufeff${quoted}`)],
  "a byte-order mark in a string": [`\ufeff${quoted}`],
  "UTF-16": [utf16(`\ufeff${tabs}`)],
  "big-endian UTF-16": [Uint8Array.from(Buffer.from(`\ufeff${clean}`, "utf16le").swap16())],
  "UTF-16 with no mark": [utf16(clean)],
  "Windows-1252": [windows1252(german.replace("1.200", "1.200 €")), "encoding-guessed"],
  "decomposed accents": [clean.normalize("NFD")],
  "Windows line ends": [clean.replaceAll("\n", "\r\n")],
  "old Mac line ends": [clean.replaceAll("\n", "\r")],
  "mixed line ends, none at the end": [clean.replace("\n", "\r\n").replace("0\n", "0\r").trim()],
  "a DOS end mark": [`${clean}\x1a`],
  tabs: [tabs],
  bars: [clean.replaceAll(",", "|")],
  "aligned spaces": [clean.replace(/[^,\n]+,?/g, (cell) => cell.replace(",", "").padStart(9))],
  "semicolons and decimal commas": [german],
  "a sep= line": [`sep=:\r\n${clean.replaceAll(",", ":")}`],
  "quoted decimal commas": [german.replace(/[^;\n]+/g, '"$&"').replaceAll(";", ",")],
  "thousands commas": [clean.replace("1200", '"1,200"')],
  "thousands spaces": [german.replaceAll(".", "\u202f")],
  "thousands apostrophes": [clean.replace("1200", "1'200.00")],
  "currency signs": [clean.replace("1200", '"$1,200.00"').replace("950.5", "950.50 $")],
  exponents: [clean.replace("1200", "1.2E+03").replace("0.75", "+.75")],
  "full-width digits": [clean.replace("1200", "１２００")],
  "padding around quotes": [quoted.replaceAll(",", " , ").replace("1200", " 1,200 ")],
  "blank rows": [`\n${belowHeader("  \n,,")}\n,,\n`],
  "empty columns at the edges": [clean.replace(/.+/g, ",$&,")],
  "upper-case names": [clean.replace("budget", " BUDGET ")],
  "a title": [`Spending, by person\n\n${clean}`, "skipped-lines"],
  "a padded title": [`Spending 2024;;\n;;\n${german}`, "skipped-lines"],
  "export details": [`Exported,2024-05-01,\nRows,3,\n${clean}`, "skipped-lines"],
  "group names": [`costs,costs,limits\n${clean}`, "skipped-lines"],
  units: [belowHeader("kg,EUR/month,(EUR)"), "skipped-lines"],
  "a footnote": [`${clean}\nSource: a survey,,\n`, "skipped-lines"],
  "a code fence": [`\`\`\`csv\n${clean}\`\`\`\n`, "skipped-lines", "skipped-lines"],
  "labelled totals": [`${clean}Total,2150.5,7300\n`, "totals-line"],
  "unlabelled totals": [`${clean}4.38,2150.5,\n`, "empty-cells", "totals-line"],
};

for (const [name, [source, ...warnings]] of Object.entries(forms)) {
  test(`${name} reads like the clean file, whole and unit by unit`, async () => {
    for (const given of [source, inChunks(source, 1)]) {
      const table = await readTable(given, { bound: "budget" });
      assert.deepEqual(rowsOf(table.A), expected);
      assert.deepEqual([...table.b], [3000, 2500, 1800]);
      assert.deepEqual(table.names, ["café", "rent"]);
      assert.deepEqual(codes(table), warnings);
    }
  });
}

test("a file with no header keeps its first row", async () => {
  const table = await readTable(clean.slice(clean.indexOf("\n") + 1), { bound: 2 });
  assert.deepEqual(rowsOf(table.A), expected);
  assert.deepEqual(table.names, ["x1", "x2"]);
  assert.deepEqual(codes(table), ["no-header"]);
});

test("an empty cell or a dash is 0, with a warning that says where", async () => {
  const table = await readTable("a,b\n5,\n $ - ,7\n");
  assert.deepEqual([...table.A.data], [5, 0, 0, 7]);
  assert.match(table.warnings[0].message, /2 empty cells .* line 2, column 2 \("b"\)/);
});

const numbers = [
  ["a,b\n1.234,5.678\n", {}, [1.234, 5.678]],
  ["a\n1.234\n", {}, [1.234]],
  ["a\n1,5\n2\n", {}, [1.5, 2]],
  ["a\n1 234\n2 500\n", {}, [1234, 2500]],
  ["a\n1,5\n2,5\n", { decimal: "," }, [1.5, 2.5]],
  ["a;b\n1.234;1,234\n", { decimal: "," }, [1234, 1.234]],
  ["a;b\n1.234;1,234\n", { decimal: "." }, [1.234, 1234]],
  ['a,b\n"12,34,567",-0.00\n', {}, [1234567, 0]],
  ["2019,2020\n5,6\n", { header: true }, [5, 6]],
  ["2019,2020\n5,6\n", { header: false }, [2019, 2020, 5, 6]],
  ["7,8\n9,9\na,b\n5,6\n", { header: 3 }, [5, 6]],
  ["Year,2024\n\na,b\n5,6\n", {}, [5, 6]],
  ["# a b\n5.0e+00 6.0e+00\n", {}, [5, 6]],
  ["who,a\nAna,5\nSource: a survey,\n", {}, [5]],
  ["Title\n1,2\n5,6\n", { header: false }, [1, 2, 5, 6]],
];
for (const [text, options, values] of numbers) {
  test(`reads ${JSON.stringify(text)} with ${JSON.stringify(options)}`, async () => {
    assert.deepEqual([...(await readTable(text, options)).A.data], values);
  });
}

test("a cell far down the file settles the decimal mark of those above it", async () => {
  const top = `a;b\n${"1.001;2,007\n".repeat(20_000)}`;
  const comma = await readTable(`${top}0,5;1\n`, { bound: "b" });
  assert.deepEqual([comma.A.data[0], comma.b[19_999]], [1001, 2.007]);
  const point = await readTable(`${top}0.5;1\n`, { bound: "b" });
  assert.deepEqual([point.A.data[0], point.b[19_999]], [1.001, 2007]);
});

const refusals = [
  ["a;b\n5;1.234\n", /^Line 2, column 2 \("b"\): "1.234" is 1.234 .* 1234 .*`decimal/],
  ['a,b\n5,"1,234"\n', /^Line 2, column 2 .*`decimal/],
  ["a;b\n1,5;2\n3;4.5\n", /^Line 3, column 2 .*line 2, column 1 .*`decimal`/],
  ["a\n1,5\n2,5\n", /^Line 2: .*`decimal: ","`/],
  ["a,b\n1,5,2,5\n3,5,4,5\n", /^Line 2: .*commas belong to the numbers/],
  ["a,b,\n1,2,\n1,234,5\n6,7,\n", /^Line 3: column 3 holds "5"/],
  ["name,2019,2020\nAna,5,6\n", /^Line 1: .*`header: true`/],
  ["0,1,2\n5,6,7\n", /^Line 1: .*`header: true`/],
  ["a,b\nfoo,bar\n3,4\n", /^Line 2, column 1 .*`header: 2`/],
  ["a,b\nn/a,n/a\n3,4\n", /^Line 2, column 1 .*no number/],
  ['n,a\n"x\r\ny",1\nz,oops\nw,2\n', /^Line 4, column 2 \("a"\): "oops" .*`ignore`/],
  ["a,b\n1,2\n3,0x10\n", /^Line 3, column 2 /],
  ["a,b\n1,2\n3,2²\n", /^Line 3, column 2 /],
  ["a,b\n1,2\n3,1e999\n", /^Line 3, column 2 .*too large/],
  ["a,b\n1,$2\n3,€4\n", /^Line 3, column 2 .*one currency/],
  ["a,b,c\n1,2,3\n4,5\n6,7,8\n", /^Line 3: the row ends after column 2/],
  ["a,b\n1,2\nstray\n6,7\n", /^Line 3: the row ends/],
  ['a,b\n1,2\n"3,4\n5,6\n', /^Line 3: a quoted cell/],
  ['a,b\n1,2\n"3"x,4\n"5",6\n', /^Line 3: a quoted cell/],
  ["a,b\nx,y\nz,w\n", /only text or ids/],
  ["a,b\n", /no rows/],
  ["", /no rows/],
  ["data.csv", /not its path/],
];
for (const [text, message] of refusals) {
  test(`refuses ${JSON.stringify(text)}`, () => rejectsWith(readTable(text), "parse", message));
}

test("a negative cell is no positive LP", async () => {
  for (const cell of ["-2", "(2)", "−2", "-$2"]) {
    await rejectsWith(readTable(`a,b\n1,${cell}\n`), "invalid-problem", /^Line 2, column 2/);
  }
});
