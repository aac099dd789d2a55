// People, groups, long tables, lists of choices and parsed records.
import assert from "node:assert/strict";
import { test } from "node:test";
import { previewTable, readTable } from "private-lp/io";
import { codes, rejectsWith, rowsOf } from "./support.js";

const shown = ({ A, names }) => [names.join("|"), ...rowsOf(A).map((row) => row.join(" "))];

test("person and group label each row, and are no variables", async () => {
  const text = "trip,band,bus,tram\n7,1,1,20\n7,1,3,50\n9,2,8,20\nOverall,,12,90\n";
  const table = await readTable(text, { person: "trip", group: "BAND" });
  assert.deepEqual(shown(table), ["bus|tram", "1 20", "3 50", "8 20"]);
  assert.deepEqual(
    [table.person, table.group],
    [
      ["7", "7", "9"],
      ["1", "1", "2"],
    ],
  );
  await rejectsWith(readTable("who,a\nx,1\n,2\n", { person: 0 }), "parse", /^Line 3.*no person/);
});

const long = `Spending
who;town;item;amount;limit
p10;Rye;rent;1.200;
p2;Ely;food;1,5;30
p10;Rye;Food;2,5;40
p2;;food;3;30
p3;Ely;;;50
`;
const longOptions = { person: "who", item: "item", amount: "amount" };

test("a long table has one row per person, in which repeats add up", async () => {
  const options = {
    ...longOptions,
    group: "town",
    bound: "limit",
    columns: ["rent", "food", "fuel"],
  };
  for (const given of [options, (await previewTable(long, options)).options]) {
    const table = await readTable(long, given);
    assert.deepEqual(shown(table), ["rent|food|fuel", "0 4.5 0", "0 0 0", "1200 2.5 0"]);
    assert.deepEqual(
      [table.person, table.group, [...table.b]],
      [
        ["p2", "p3", "p10"],
        ["Ely", "Ely", "Rye"],
        [30, 50, 40],
      ],
    );
  }
});

test("items that are found, and items that are not listed, come with a warning", async () => {
  const found = await readTable(long, longOptions);
  assert.deepEqual(
    [found.names, codes(found).includes("columns-guessed")],
    [["food", "rent"], true],
  );
  assert.deepEqual((await previewTable(long, longOptions)).options.columns, ["food", "rent"]);
  const some = await readTable(long, { ...longOptions, columns: ["rent"] });
  assert.deepEqual(shown(some), ["rent", "0", "0", "1200"]);
  assert.match(
    some.warnings.find(({ code }) => code === "unlisted-items").message,
    /3 in all: "food", "Food"/,
  );
});

test("items may be numbers, and count once each without an amount", async () => {
  const table = await readTable("1,17\n1,17.0\n2,0\n", {
    header: false,
    person: 0,
    item: 1,
    columns: [17, 0],
  });
  assert.deepEqual(shown(table), ["17|0", "2 0", "0 1"]);
});

test("what cannot make a long table is refused", async () => {
  const refused = (options, code, message) => rejectsWith(readTable(long, options), code, message);
  await refused({ item: "item" }, "invalid-options", /needs `person`/);
  await refused({ person: "who", amount: "amount" }, "invalid-options", /needs `item`/);
  await refused({ ...longOptions, list: "town" }, "invalid-options", /either/);
  await refused({ ...longOptions, columns: ["a", "a"] }, "invalid-options", /named twice/);
  await refused({ ...longOptions, maxEntries: 5 }, "too-large", /`maxEntries`/);
  await refused({ person: "town", item: "item" }, "parse", /^Line 6.*no person/);
  await refused(
    { person: "who", item: "town", group: "item" },
    "parse",
    /"p10" has both "rent" and "Food"/,
  );
});

const ballots = ["3|12|7", "1 1 0", "0 0 0", "0 0 1"];
for (const [name, text, options] of [
  ["pairs", "id;vote\n1;3,12\n2;\n3;7\n", { list: "vote" }],
  ["a middle column", "id;vote;age\n1;12,3,3;7\n2;-;3\n3;7;12\n", { list: "vote" }],
  ["quotes and spaces", 'when,Which?\nx,"3, 12"\ny,\nz,7\n', { list: "Which?" }],
  ["Python's lists", "id,vote\n1,\"['3', '12']\"\n2,[]\n3,[7]\n", { list: 1 }],
  ["no quotes", "id,vote\n1,3,12\n2,\n3,7\n", { list: "vote" }],
  ["a note below", "id,vote\n1,3,12\n2,\n3,7\nSource: a survey\n", { list: "vote" }],
  ["one column", "vote\n3,12\n-\n7\n", { list: "vote" }],
  ["baskets", "3 12\n-\n7\n", { list: 0 }],
  ["baskets, strictly", "3 12\n\n7\n", { list: 0, strict: true, header: false }],
  ["arrays in records", [{ vote: [3, 12] }, { vote: [] }, { vote: 7 }], { list: "vote" }],
]) {
  test(`lists: ${name}`, async () => {
    assert.deepEqual(shown(await readTable(text, { ...options, columns: [3, 12, 7] })), ballots);
  });
}

test("choices may hold spaces and commas", async () => {
  const columns = ["cream", "cheese", "cream cheese", "Parks, big", "__proto__"];
  const text = "cream cheese\ncream,cheese\nparks, big,__proto__\nsour cream\n";
  const table = await readTable(text, { list: 0, header: false, columns });
  assert.deepEqual(shown(table).slice(1), ["0 0 1 0 0", "1 1 0 0 0", "0 0 0 1 1", "0 0 0 0 0"]);
  assert.deepEqual(codes(table), ["unlisted-items"]);
});

test("baskets of words need no header and no columns", async () => {
  const table = await readTable("milk,bread\neggs\n", { list: 0 });
  assert.deepEqual(shown(table), ["bread|eggs|milk", "1 0 1", "0 1 0"]);
});

test("records take the same options, and their numbers no decimal mark", async () => {
  const records = [
    { id: 7, a: 1.234, b: "2,5", when: new Date(0) },
    {},
    { id: 9, a: null, b: 3n, c: true },
  ];
  const table = await readTable(records, { decimal: "," });
  assert.deepEqual(shown(table), ["a|b|c", "1.234 2.5 0", "0 0 0", "0 3 1"]);
  const rows = [
    ["who", "item"],
    ["x", "a"],
    ["x", "a"],
  ];
  assert.deepEqual(shown(await readTable(rows, { person: "who", item: "item" })), ["a", "2"]);
  assert.deepEqual(shown(await readTable([Float64Array.of(1.234, 5)])), ["x1|x2", "1.234 5"]);
});

test("many records are read with progress", async () => {
  const reports = [];
  const records = Array.from({ length: 5000 }, (_, row) => ({ a: row % 7 }));
  const { A } = await readTable(records, { onProgress: (progress) => reports.push(progress) });
  assert.deepEqual(
    [...A.data],
    records.map(({ a }) => a),
  );
  assert.deepEqual(reports.at(-1), { bytes: 5000, totalBytes: 5000 });
});

test("keys are only text, and inherited ones are nobody's", async () => {
  const records = JSON.parse('[{"__proto__":1,"constructor":2},{"__proto__":3}]');
  for (const options of [{}, { strict: true, columns: ["__proto__", "constructor"] }]) {
    assert.deepEqual(shown(await readTable(records, options)), [
      "__proto__|constructor",
      "1 2",
      "3 0",
    ]);
  }
});

test("bad records are refused by their place", async () => {
  await rejectsWith(readTable([{ a: 1 }, [2]]), "invalid-options", /source\[1\] must be an object/);
  await rejectsWith(readTable([[1], null]), "invalid-options", /source\[1\] must be an array/);
  await rejectsWith(readTable([{ a: 1 }, { a: NaN }]), "parse", /^Line 2.*`missing/);
  await rejectsWith(readTable([{ a: 1 }, { a: -1.5 }]), "invalid-problem", /^Line 2.*negative/);
  await rejectsWith(readTable([{ a: 1 }, { a: {} }]), "parse", /^Line 2.*"an object"/);
  await rejectsWith(readTable([]), "parse", /no rows/);
  const strictly = (columns) => readTable([{ a: 1 }], { strict: true, columns });
  await rejectsWith(strictly([0]), "invalid-options", /by its key/);
  await rejectsWith(strictly(["b"]), "invalid-options", /No record has the key "b"/);
});
