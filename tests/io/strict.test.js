import assert from "node:assert/strict";
import { test } from "node:test";
import { previewTable, readTable } from "private-lp/io";
import { codes, inChunks, rejectsWith, rowsOf, utf16, utf8, windows1252 } from "./support.js";

const strict = { strict: true, header: true, columns: ["a", "b"] };
const bare = { strict: true, header: false, columns: [0, 1] };
const values = async (source, options) => [...(await readTable(source, options)).A.data];

test("strict needs columns and header", async () => {
  await rejectsWith(
    readTable("a\n1", { strict: true, header: true }),
    "invalid-options",
    /`columns`/,
  );
  await rejectsWith(
    readTable("a\n1", { strict: true, columns: [0] }),
    "invalid-options",
    /`header`/,
  );
  await rejectsWith(
    readTable("1,2", { ...strict, header: false }),
    "invalid-options",
    /no column "a"/,
  );
});

for (const [name, text, options, expected] of [
  ["blank ballots", "a,b\n,\n1,2\n,\n", strict, [0, 0, 1, 2, 0, 0]],
  ["a first row of dashes", "a,b\n-,-\n1,2\n", strict, [0, 0, 1, 2]],
  ["blank lines in one column", 'a\n1\n\n""\n\n', { ...strict, columns: ["a"] }, [1, 0, 0, 0]],
  [
    "a row that sums the others",
    "a,b\n101,202\n303,404\n404,606\n",
    strict,
    [101, 202, 303, 404, 404, 606],
  ],
  ["a point as the decimal mark", 'a,b\n1.680,"1,680"\n', strict, [1.68, 1680]],
  ["a first row like years", "2019,2020\n1,2\n", bare, [2019, 2020, 1, 2]],
  ["a sep= line above the header", "sep=;\na;b\n1;2\n", strict, [1, 2]],
  [
    "quoted line ends and paired quotes",
    'c,a,b\n"x\ny",1,2\n"x\ry",3,4\nx "y",5,6\n',
    strict,
    [1, 2, 3, 4, 5, 6],
  ],
  [
    "counts of records to skip",
    "t\na,b\nkg,kg\n1,2\nTotal\n\n",
    { ...strict, header: 2, skipFirst: 1, skipLast: 2 },
    [1, 2],
  ],
  ["a bound that columns also lists", "a,b\n1,2\n", { ...strict, bound: "b" }, [1]],
]) {
  test(`strict reads ${name}`, async () => {
    assert.deepEqual(await values(text, options), expected);
    assert.deepEqual(await values(inChunks(utf8(text), 1), options), expected);
  });
}

for (const [name, source, options, message] of [
  ["another decimal mark", 'a,b\n1.680,"2,5"\n', strict, /^Line 2, column 2 .*`decimal`/],
  ["a blank line", "a,b\n1,2\n\n3,4\n", strict, /^Line 3: the line is blank/],
  ["a blank last line", "a,b\n1,2\n\n", strict, /^Line 3: .*`skipLast`/],
  ["units", "a,b\nkg,kg\n1,2\n", strict, /^Line 2, column 1/],
  ["a footnote", "a,b\n1,2\nSource: a survey\n", strict, /^Line 3: the row ends/],
  ["a person who looks like sep=", "sep=;\n1,2\n", bare, /^Line 1: the row ends/],
  [
    "a quote that a later record closes",
    'c,a,b\n"x,1,2\ny,3,4\n5",5,6\nz",7,8\n',
    strict,
    /^Line 5: a lone quote/,
  ],
  ["a quote that could close another", 'c,a,b\nx,1,2\n5",5,6\n', strict, /^Line 3: a lone quote/],
  ["a carriage return in a cell", "a,b\n1,2\r3,4\n", strict, /^Line 2: column 3/],
  ["a carriage return in the first record", "1,2\r3,4\n5,6\n", bare, /one kind of line end/],
  ["another encoding", windows1252("c,a,b\né,1,2\n"), strict, /not valid utf-8/],
  ["a person's byte-order mark", utf16("\ufeff1,2\n"), bare, /`encoding: "utf-16le"`/],
]) {
  test(`strict refuses ${name}`, () => rejectsWith(readTable(source, options), "parse", message));
}

test("strict warns about what it would not guess", async () => {
  const totals = await readTable("c,a,b\nx,$1,2\nTotal,€1,2\n", strict);
  assert.deepEqual([totals.A.rows, codes(totals)], [2, ["mixed-currencies", "possible-totals"]]);
  assert.deepEqual(codes(await readTable("1,2\n3,4,5\n", bare)), ["uneven-rows"]);
});

test("skipLast holds across the pieces of a long file, with or without strict", async () => {
  const text = `a,b\n${"1,2\n".repeat(50_000)}not,numbers\n`;
  for (const options of [strict, {}]) {
    assert.equal((await readTable(text, { ...options, skipLast: 3 })).A.rows, 49_998);
  }
});

for (const [name, source] of Object.entries({
  "a title, units and decimal commas": "Report\n\nwho;a;b\n;kg;kg\n\nAna;1,5;1.200\nBen;2,5;7\n",
  "a title and no header": "Report\n\n1.5,2\n3,9\n",
  "a sep= line and no header": "sep=|\n1.5|2\n3|9\n",
  "Windows-1252": windows1252("café,b\n1.5,2\n"),
  "UTF-16 with no mark": utf16("a\tb\n1.5\t2\n"),
  "UTF-16 with no header": utf16("\ufeff1.5\t2\n"),
  "blank and repeated names": ",a,a,,b\n0,1.5,2,7,1\n1,3,9,4,1\n",
  "text under no name": "a,b,\n1.5,2,late\n3,9,\n",
  "NumPy's header": "# a b\n1.5 2\n",
  "R's row names": '"a" "b"\n"x" 1.5 2\n"y" 3 9\n',
  "two header rows": "who,Points,\n,a,b\nAna,1.5,2\n",
  objects: [{ who: "Ana", a: 1.5, b: true }],
  arrays: [["Report"], ["a", "b"], [1.5, 2]],
})) {
  test(`a preview's options, saved as JSON, repeat the guesses: ${name}`, async () => {
    const { options } = await previewTable(source);
    assert.deepEqual(JSON.parse(JSON.stringify(options)), options);
    const [guessed, stated] = [await readTable(source), await readTable(source, options)];
    assert.equal(guessed.A.data[0], 1.5);
    assert.deepEqual([stated.names, rowsOf(stated.A)], [guessed.names, rowsOf(guessed.A)]);
    assert.deepEqual((await previewTable(source, options)).options, options);
  });
}

test("a preview's options keep blank people, and carry the options that it was given", async () => {
  const text = "a,b,c\n,,\n-,-,-\n1,NA,3\n";
  const { options } = await previewTable(text, { bound: "c", missing: "zero", rows: 1 });
  const { A, b, names } = await readTable(text, options);
  assert.deepEqual([A.rows, [...b], names], [3, [0, 0, 3], ["a", "b"]]);
});
