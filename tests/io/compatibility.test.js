// Files that resemble a form which is corrected or refused, and must keep their plain reading.
import assert from "node:assert/strict";
import { test } from "node:test";
import { previewTable, readLp, readMps, readTable } from "private-lp/io";
import { bakery, bakeryLp, bakeryMps } from "./samples.js";
import { codes, plain } from "./support.js";

for (const [name, text, names, data, options] of [
  ["one answer beside an amount", "a,ok\n5,yes\n7,no\n", "a", [5, 7]],
  ["answers beside amounts", "a,b,c,d,e\n5,7,yes,no,TRUE\n", "a|b", [5, 7]],
  ["a decimal under a ballot's name", "vote;x\n19,1;2133\n", "vote|x", [19.1, 2133]],
  ["decimals under a ballot's name", "who;votes\na;25,6\nb;16,2\n", "votes", [25.6, 16.2]],
  ["pairs beside amounts", "a;b;vote\n1;5;3,12\n2;4;7\n", "a|b|vote", [1, 5, 3.12, 2, 4, 7]],
  ["ballots beside amounts", 'a,b,vote\n1,5,"3,12,15"\n', "a|b", [1, 5]],
  ["remarks beside an empty column", "n,a\nfine,\nyes,\nn/a,\n", "a", [0, 0, 0]],
  [
    "names that could be answers, and no number",
    "rent;y;name\n;;yes\n;yes;10%\n;n/a;ok\n",
    "rent",
    [0, 0, 0],
  ],
  ["a title, and no number", "Report\nb;n\np0;-\n", "n", [0]],
  ["dashes as the units of ids", "#,a\n-,-\n1,5\n2,7\n", "a", [5, 7]],
  ["too few dashes for a row", "a b c\n - -\n3 1 6\n", "a|b|c", [3, 1, 6]],
  ["amounts under an id's name", "hhid\n17.59\n", "hhid", [17.59]],
  ["a category called All", "a,plan\n1,Web\n2,TV\n3,All\n", "a", [1, 2, 3]],
  ["the same in front", "plan,a\nAll,1\nAll,1\n", "a", [1, 1]],
  ["fuel beside a total", "a,b\n$3.459,$45\n$3,$50\n", "a|b", [3.459, 45, 3, 50]],
  ["fuel in euros", "a,b\n1.859 €,1.799 €\n", "a|b", [1.859, 1.799]],
  ["euros written the English way", "a\n€1.250\n", "a", [1.25]],
  ["a name with its unit", "rent (EUR)\n1 200\n2 300\n", "rent (EUR)", [1200, 2300]],
  ["a phrase as a name", "Monthly rent\n1 200\n", "Monthly rent", [1200]],
  [
    "a name that an option gives",
    "net rent\n1 200\n",
    "net rent",
    [1200],
    { columns: ["net rent"] },
  ],
  ["a space before the currency", "net rent\n533 €\n", "net rent", [533]],
  [
    "numbers that an option takes for data",
    "1,2,3,4\n0.5,1,1,1\n1,0.2,1,1\n",
    "x2",
    [2, 1, 0.2],
    { columns: ["x2"] },
  ],
  [
    "a first person who counts up",
    "h0,1,2,3,4\nh1,0.5,1,1,1\nh2,1,0.2,1,1\n",
    "x3",
    [2, 1, 0.2],
    { columns: [2] },
  ],
  ["groups above a name for labels", ",In,Out\nTown,a,none\nEly,1,5\n", "a|none", [1, 5]],
  ["groups above a name for codes", ",In,Out\nWard,a,b\nw1,1,5\n", "a|b", [1, 5]],
  ["groups above names of amounts", ",In,Out\na,b,c\n3,1,5\n", "a|b|c", [3, 1, 5]],
  [
    "groups above a name that an option gives",
    ",In,Out\nWard,a,b\nEly,1,5\n",
    "a",
    [1],
    { bound: "b" },
  ],
  ["groups above a blank first person", ",In\nName,a\nAna,\nCy,4\n", "a", [0, 4]],
  ["groups above a name in lower case", ",In,Out\nsex,a,b\nM,1,5\n", "a|b", [1, 5]],
  [
    "a blank first person with a list under no name",
    "a|b|\n||3,15,2\n2|4|1,3\n5|6|15\n",
    "a|b",
    [0, 0, 2, 4, 5, 6],
    { columns: ["a", "b"] },
  ],
  [
    "votes beside decimal commas",
    "a;vote\n6,5;11\n7;15,8\n1;2,4\n",
    "a|vote",
    [6.5, 11, 7, 15.8, 1, 2.4],
  ],
  ["groups above one unit", ",In\na,b\nkg,\n30,4\n", "a|b", [30, 4]],
  ["bars inside a cell", "a,b,c,tags\n0,8,20,11|6\n", "a|b|c", [0, 8, 20]],
  ["one decimal among whole votes", "who;vote\na;11\nb;10,7\n", "vote", [11, 10.7]],
  ["NumPy's names, of which one is a survey's", "# a Response\n1 5\n", "a|Response", [1, 5]],
  ["a name like Parquet's mark", "PAR1(kg),b\n1,5\n", "PAR1(kg)|b", [1, 5]],
  ["a name like SPSS's mark", "$FL2,b\n1,5\n", "$FL2|b", [1, 5]],
  ["JSON in the first cell", '{"a":1}\t3\t4\n', "x2|x3", [3, 4]],
  ["JSON as a title", '{"v":1}\n[kg],b,c\n1,5,2\n', "[kg]|b|c", [1, 5, 2]],
]) {
  test(`a table keeps its reading: ${name}`, async () => {
    const table = await readTable(text, options);
    assert.deepEqual([table.names.join("|"), [...table.A.data]], [names, data]);
  });
}

test("what may be ballots or ids is kept with a warning", async () => {
  assert.deepEqual(codes(await readTable("a;b;vote\n1;5;3,12\n2;4;7\n")), ["list-column"]);
  assert.deepEqual(codes(await readTable("hhid,a\n1003,5\n1009,7\n")), ["possible-ids"]);
});

test("a preview calls answers beside amounts text", async () => {
  const { columns } = await previewTable("a,b,ok\n5,7,yes\n");
  assert.deepEqual(
    columns.map(({ kind }) => kind),
    ["number", "number", "text"],
  );
});

test("a preview takes a title above percentages", async () => {
  assert.equal((await previewTable("Report\nAna;17%\nBen;27%\n")).rows.length, 2);
});

const pulp = (rows) => `\\* m *\\\nMaximize\nOBJ: 3 bread + 2.5 cake\n${rows}`;
const gurobi = (rows) =>
  `\\ LP format - for model browsing.\nMaximize\n 3 bread + 2.5 cake\n${rows}`;
const rows = bakeryLp.slice(bakeryLp.indexOf("Subject"));

for (const [name, text] of [
  ["a right-hand side that touches the next label", bakeryLp.replace("10\n ben", "\n 10ben")],
  ["a term added to PuLP's file", pulp(rows.replace("4 bread", "4bread"))],
  [
    "a row without spaces in Gurobi's file",
    gurobi(rows.replace("bread + 2 cake <= 10", "bread+cake+1 cake<=10")),
  ],
  ["a sum added to Gurobi's file", gurobi(rows.replace("2 cake", "cake+cake"))],
]) {
  test(`a model keeps its reading: ${name}`, async () => {
    assert.deepEqual(plain((await readLp(text)).problem), bakery);
  });
}

test("a number may label the row after one that ends in a constant", async () => {
  const { problem } = await readLp("max x\nst\n 1: 5 >= x + 1\n 2: x <= 3\nend");
  assert.deepEqual([...problem.packing.b], [4, 3]);
});

test("a model's only variable is no helper", async () => {
  const text = "max Constant\nst\n 0 <= 5\nbounds\n Constant = 1\nend";
  assert.deepEqual((await readLp(text)).problem.names, ["Constant"]);
});

test("a coefficient may touch a variable that starts with an underscore", async () => {
  const { problem } = await readLp("max _a\nst\n 2_a <= 4\nend");
  assert.deepEqual([problem.names, [...problem.packing.A.data]], [["_a"], [2]]);
});

test("a name in the columns of card numbers does not make the file a deck of cards", async () => {
  const text = bakeryMps
    .replace(/NAME.*/, "NAME".padEnd(73) + "B")
    .replace("  12", "12".padStart(17));
  assert.deepEqual(plain((await readMps(text)).problem), bakery);
});

test("a huge right-hand side or lower bound stays a number", async () => {
  const lp = await readLp(bakeryLp.replace("<= 12", "<= 3e20").replace("0.5", "1e21"));
  assert.deepEqual([[...lp.problem.packing.b], lp.problem.lower[1]], [[10, 3e20], 1e21]);
  const mps = await readMps(bakeryMps.replace("  12", "3e20"));
  assert.deepEqual([...mps.problem.packing.b], [10, 3e20]);
  const covering = await readLp("min x\nst\n x >= 1e21\n 1 <= x <= 1e20\nend");
  assert.deepEqual([...covering.problem.covering.b], [1e21, 1]);
});

test("PuLP's stand-in for an objective may come with one block", async () => {
  const text = "Minimize\nOBJ: __dummy\nSubject To\nc: x + 2 y >= 1\nBounds\n __dummy = 0\nEnd";
  assert.deepEqual(plain((await readLp(text)).problem), {
    names: ["x", "y"],
    covering: { A: [[1, 2]], b: [1] },
    lower: [0, 0],
    upper: [Infinity, Infinity],
  });
});
