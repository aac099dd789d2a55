// Guesses that little evidence decides, and the forms that survey tools and data frames write.
import assert from "node:assert/strict";
import { test } from "node:test";
import { previewTable, readTable } from "private-lp/io";
import { codes, rejectsWith, rowsOf } from "./support.js";

const lines = (count, line) => Array.from({ length: count }, (_, row) => `${line(row)}\n`).join("");
const quiet = new Set(["text-column", "id-column", "empty-cells"]);
const notable = (table) => codes(table).filter((code) => !quiet.has(code));

for (const [name, text, names, data, ...warnings] of [
  [
    "one cell that sets the decimal mark",
    'a,b\n1.680,2\n1.680,"2,5"\n',
    "a b",
    [1680, 2, 1680, 2.5],
    "decimal-guessed",
  ],
  [
    "the same cell coming first",
    'a,b\n1,"2,5"\n1.680,2\n',
    "a b",
    [1, 2.5, 1680, 2],
    "decimal-guessed",
  ],
  ["one cell that only confirms the usual mark", "a,b\n1.680,0.5\n", "a b", [1.68, 0.5]],
  ["euros in thousands", "a,b\n1.200 €,950 €\n", "a b", [1200, 950], "decimal-guessed"],
  ["dollars in thousands", 'a,b\n"$1,200","$2,050"\n', "a b", [1200, 2050], "decimal-guessed"],
  ["prices of fuel", "a,b\n$3.459,$3.199\n", "a b", [3.459, 3.199], "decimal-guessed"],
  ["percentages", "who;a;b\nAna;40%;0,7 %\n", "a b", [0.4, 0.007]],
  ["percentages with decimal commas", "a;b\n12,5%;7,5%\n", "a b", [0.125, 0.075]],
  ["shares of the vote", "who;vote\nx;46,4\ny;7,5\n", "vote", [46.4, 7.5]],
  [
    "units below a blank name",
    "who,a,\n,kg,kg\nx,1,5\n",
    "a x3",
    [1, 5],
    "skipped-lines",
    "unnamed-columns",
  ],
  ["percentages with no header", "40%,5%\n", "x1 x2", [0.4, 0.05], "no-header"],
  ["yes and no", "who,a,b,c\nAna,TRUE,no,Y\nBen,false,Yes,\n", "a b c", [1, 0, 1, 0, 1, 0]],
  ["yes and no with no header", "TRUE,FALSE\nFALSE,TRUE\n", "x1 x2", [1, 0, 0, 1], "no-header"],
  ["names that could be answers", "n,y\n5,7\n", "n y", [5, 7]],
  ["a category that could be an answer", "sex,a\nF,5\nF,7\n", "a", [5, 7]],
  [
    "columns that look like thousands",
    "a b\n31 834\n34 884\n",
    "a b",
    [31, 834, 34, 884],
    "delimiter-guessed",
  ],
  [
    "one line that makes one column",
    "1,5\n2,5\n3\n",
    "x1",
    [1.5, 2.5, 3],
    "delimiter-guessed",
    "no-header",
  ],
  ["a first person of dashes", "a,b\n-,-\n2,5\n", "a b", [2, 5], "skipped-lines"],
  ["the same with no header", "-,-\n2,5\n", "x1 x2", [2, 5], "no-header", "skipped-lines"],
  ["dashes as units", "who,a\n,-\nx,5\n", "a", [5], "skipped-lines"],
  [
    "one cell that adds a column",
    "5,\n9,1\n2,\n",
    "x1 x2",
    [5, 0, 9, 1, 2, 0],
    "no-header",
    "empty-columns",
  ],
  ["a blank person", "a,b\n1,3\n,\n2,5\n", "a b", [1, 3, 2, 5], "empty-rows"],
  ["a blank first person", "a,b\n,\n2,5\n", "a b", [2, 5], "empty-rows"],
  ["a blank person in one column", "a\n1\n\n5\n", "a", [1, 5], "empty-rows"],
  [
    "a header that may be a person",
    "p0,away,gone,7.3\np1,1,2,5\n",
    "away gone 7.3",
    [1, 2, 5],
    "header-guessed",
  ],
  ["the same with words only", "p0,away,gone\np1,1,5\n", "away gone", [1, 5], "header-guessed"],
  ["the same with a name", "Ana,ill,gone\nBen,1,5\n", "ill gone", [1, 5], "header-guessed"],
  ["the same in capitals", "Ana,Ill,Gone\nBen,1,5\n", "Ill Gone", [1, 5], "header-guessed"],
  [
    "the same with an address",
    "a@b.org,Ill,Gone\nc@d.org,1,5\n",
    "Ill Gone",
    [1, 5],
    "header-guessed",
  ],
  [
    "the same with no label",
    "Declined,No answer\n1,5\n",
    "Declined No_answer",
    [1, 5],
    "header-guessed",
  ],
  ["the same among answers", "Ana,maybe,yes\nBen,no,yes\n", "maybe yes", [0, 1], "header-guessed"],
  ["a note below answers", "who,a,b\nAna,yes,no\nPreliminary\n", "a b", [1, 0], "skipped-lines"],
  ["a capital for the labels alone", "Town,a,b\nEly,1,5\n", "a b", [1, 5]],
  [
    "numbers above fractions",
    "1,2,3,4\n0.5,1,1,1\n1,0.2,1,1\n",
    "1 2 3 4",
    [0.5, 1, 1, 1, 1, 0.2, 1, 1],
    "header-guessed",
  ],
  ["answers beside one amount", "age,a,b\n34,yes,no\n", "age a b", [34, 1, 0], "yes-no-columns"],
  [
    "answers beside choices that nobody made",
    "id,a,b,c\n1,,Y,\n2,,,\n",
    "a b c",
    [0, 1, 0, 0, 0, 0],
  ],
  ["answers below names that could be answers", "y,n\nTRUE,FALSE\n", "y n", [1, 0]],
  [
    "NumPy's names above what looks like thousands",
    "# a b\n31 834\n",
    "a b",
    [31, 834],
    "delimiter-guessed",
  ],
  ["a letter that other columns answer with", "who,a,b\nAna,Y,N\nBen,N,N\n", "a b", [1, 0, 0, 0]],
  ["what may be thousands beside hundreds", "a\n1.200\n950\n", "a", [1.2, 950], "decimal-guessed"],
  [
    "three hours as names",
    "home,6,12,18\nAna,0.5,1,3\nBen,1,1.5,2\n",
    "6 12 18",
    [0.5, 1, 3, 1, 1.5, 2],
    "header-guessed",
  ],
  ["R's row names between commas", '"a","b"\n"Ana",1.5,2\n', "a b", [1.5, 2], "row-names"],
  [
    "pandas' levels that both repeat",
    ",s,s,m,m\n,a,b,a,b\nperson,,,,\nx,1,5,2,4\n",
    "s_-_a s_-_b m_-_a m_-_b",
    [1, 5, 2, 4],
  ],
  ["pandas' margins below ids", "id,a\n101,1\n105,5\nAll,6\n", "a", [1, 5], "totals-line"],
  [
    "hours as names",
    "meter,8,9,10\nm1,5,2,0\nm2,1,1,4\n",
    "8 9 10",
    [5, 2, 0, 1, 1, 4],
    "header-guessed",
  ],
  ["projects as names", "voter,17,40\nAna,1,0\n", "17 40", [1, 0], "header-guessed"],
  [
    "a person who counts up",
    "Ana,1,2,3\nBen,0.5,7,1\n",
    "x2 x3 x4",
    [1, 2, 3, 0.5, 7, 1],
    "no-header",
  ],
  ["R's row numbers before one column", '"x"\n"1" 5.5\n"2" 7\n', "x", [5.5, 7], "row-names"],
  ["R's row names", '"a" "b"\n"1" 5 7\n"2" 9 4\n', "a b", [5, 7, 9, 4], "row-names"],
  ["pandas' levels", ",sum,sum,n\nitem,a,b,a\nperson,,,\nx,1,5,2\n", "sum_-_a b n_-_a", [1, 5, 2]],
  [
    "pandas' margins",
    "who,a,b,All\nx,1,2,3\ny,0,1,1\nAll,1,3,4\n",
    "a b All",
    [1, 2, 3, 0, 1, 1],
    "total-column",
    "totals-line",
  ],
  [
    "a sum under any name",
    "a,b,c\n100,20,120\n7,300,307\n90,90,180\n",
    "a b c",
    [100, 20, 120, 7, 300, 307, 90, 90, 180],
    "total-column",
  ],
  [
    "pairs under any name",
    "who;q\nw;3,12\nx;12,3\ny;4,15\n",
    "q",
    [3.12, 12.3, 4.15],
    "list-column",
  ],
]) {
  test(`guessing: ${name}`, async () => {
    const table = await readTable(text);
    assert.deepEqual(
      table.names.map((each) => each.replaceAll(" ", "_")),
      names.split(" "),
    );
    assert.deepEqual([[...table.A.data], notable(table)], [data, warnings]);
  });
}

for (const [name, text, message] of [
  ["ballots of two", "voter;vote\na;3,12\nb;7\n", /"vote" seems to list.*`list`.*`decimal/],
  ["pairs of projects", "id;projects\n1;2,14\n2;14,9\n", /"projects" seems to list/],
  ["ticks", "who,a\nAna,x\nBen,\n", /`tick`/],
  ["R's row names before one column", '"x"\n"Ana" 5\n"Ben" 7\n', /`headerOffset: 1`/],
  ["longer ballots", "age;vote\n34;3,12,15\n51;7,8,9\n", /"vote" seems to list.*`list`/],
  ["lists among numbers", 'when,q\nx,2\ny,"1, 4"\n', /"1, 4" is no number.*`list`/],
  ["baskets of numbers", "1 5 9\n2 5\n3 4 8\n", /basket.*`list`/],
  ["baskets of words", "milk,bread\neggs\n", /basket.*`list`/],
  [
    "a missing value, with no advice that loses a person",
    "a,b\n1,NA\n2,3\n",
    /^(?!.*header).*`missing/,
  ],
]) {
  test(`guessing refuses ${name}`, () => rejectsWith(readTable(text), "parse", message));
}

for (const [header, person, label] of [
  [",a,b,c", "p0,away,declined,7.3", "p1"],
  [",a,b,c", "p0,ill,gone,late", "p1"],
  [",a,b,c", "Ana,Ill,Gone,Late", "Ben"],
  [",a,b,c", "0,ill,gone,late", "1"],
  [",who,a,b,c", "0,Ana,ill,gone,late", "1,Ben"],
]) {
  test(`pandas' header wins over ${person}`, async () => {
    const text = `${header}\n${person}\n${label},1,2,5\n`;
    for (const options of [{}, { header: true }]) {
      const table = await readTable(text, options);
      assert.deepEqual([table.names, rowsOf(table.A)], [["a", "b", "c"], [[1, 2, 5]]]);
      assert.match(table.warnings[0].message, /^Left out line 2, with words.*a person/);
    }
    assert.deepEqual((await previewTable(text)).options.columns, ["a", "b", "c"]);
  });
}

test("one number that turns a column of answers into a variable is reported", async () => {
  const text = (cell) => `a,ok\n5,no\n7,yes\n3,${cell}\n`;
  assert.deepEqual((await readTable(text("no"))).names, ["a"]);
  const table = await readTable(text("2"));
  assert.deepEqual([table.names, codes(table)], [["a", "ok"], ["yes-no-columns"]]);
  assert.deepEqual(codes(await readTable(text("2"), { columns: ["a", "ok"] })), []);
});

test("a row that wins over pandas' header by its label alone is doubted", async () => {
  const table = await readTable(",a,b,c\nKansas City,Ill,Gone,Late\nBoston,1,2,5\n");
  assert.equal(table.warnings[0].code, "header-guessed");
});

test("names below one group each look like a person, until an option says otherwise", async () => {
  const text = ",Income,Costs\nSchool,Grant,Rent\nOak,1,5\n";
  const guessed = await readTable(text);
  assert.deepEqual([guessed.names, rowsOf(guessed.A)], [["Income", "Costs"], [[1, 5]]]);
  assert.match(guessed.warnings[0].message, /^Left out line 2.*pass its number as `header`/);
  for (const options of [{ header: 2 }, { columns: ["Grant", "Rent"] }, { ignore: ["School"] }]) {
    const table = await readTable(text, options);
    assert.deepEqual([table.names, rowsOf(table.A)], [["Grant", "Rent"], [[1, 5]]]);
  }
});

test("a first row of dashes is reported as a possible person, and a preview's options keep it", async () => {
  for (const text of ["a,b\n-,-\n2,5\n", "Title\na,b\n\n-,-\n2,5\n", "Title\n-,-\n2,5\n"]) {
    assert.match((await readTable(text)).warnings.at(-1).message, /If that is a person.*`strict`/);
    const { A } = await readTable(text, (await previewTable(text)).options);
    assert.deepEqual([...A.data], [0, 0, 2, 5]);
  }
});

test("strict reading keeps pandas' margins, and warns", async () => {
  const options = { strict: true, header: true, columns: ["a"] };
  const table = await readTable("who,a\nx,1\nAll,1\n", options);
  assert.deepEqual([table.A.rows, codes(table)], [2, ["possible-totals"]]);
});

test("a first row that is as bad as the next is not offered as a header", () =>
  rejectsWith(readTable("a,b\nx,\n,x\n", { columns: ["a"] }), "parse", /^(?!.*header).*no number/));

test("answers beside amounts are read once options pick them", async () => {
  const text = "age,rent,ok\n34,5,yes\n";
  assert.match((await readTable(text)).warnings[0].message, /yes and no of "ok".*`columns`/);
  for (const options of [{ columns: ["ok"] }, { ignore: ["age"], bound: "rent" }]) {
    assert.deepEqual([...(await readTable(text, options)).A.data], [1]);
  }
});

test("a preview's options can be previewed again with a bound", async () => {
  const text = "a,b\n1,5\n";
  const { options } = await previewTable(text, {
    ...(await previewTable(text)).options,
    bound: "b",
  });
  const table = await readTable(text, options);
  assert.deepEqual([table.names, [...table.b]], [["a"], [5]]);
});

test("a preview gives the same warning about a weak decimal mark", async () => {
  const preview = await previewTable('a,b\n1.680,2\n1.680,"2,5"\n');
  assert.deepEqual([preview.options.decimal, codes(preview)], [",", ["decimal-guessed"]]);
});

test("a space beside a quote inside a quoted name is kept", async () => {
  assert.deepEqual((await readTable('"a, ""b""", "c"\n1,2\n')).names, ['a, "b"', "c"]);
});

test("missing: zero reads the usual spellings, but not infinity", async () => {
  const text = "a,b\n1,NA\nn/a,.\n#NULL!,NaN\n\\N,2\n";
  const table = await readTable(text, { missing: "zero" });
  assert.deepEqual([...table.A.data], [1, 0, 0, 0, 0, 0, 0, 2]);
  assert.match(table.warnings[0].message, /^6 missing cells .* line 2, column 2/);
  await rejectsWith(readTable("a,b\n1,inf\n", { missing: "zero" }), "parse", /"inf" is no number/);
});

test("a column of answers that turns out to be text is left out, however late", async () => {
  const table = await readTable(`a,ok,b\n${lines(2000, () => "no,yes,no")}yes,maybe,no\n`);
  assert.deepEqual(
    [table.names, rowsOf(table.A).at(-1)],
    [
      ["a", "b"],
      [1, 0],
    ],
  );
  assert.match(table.warnings[0].message, /"maybe" at line 2002/);
  const gaps = "a,ok\nno,yes\nyes,N/A\n";
  assert.deepEqual((await readTable(gaps)).names, ["a"]);
  assert.deepEqual((await previewTable(gaps)).options.columns, ["a"]);
  assert.deepEqual((await readTable(gaps, { missing: "zero" })).names, ["a", "ok"]);
});

for (const [name, id, isSuspect] of [
  ["participant", (row) => 2000 + ((row * 37) % 101), true],
  ["anything", (row) => 1000 + 3 * row, true],
  ["anything", (row) => (row * 7) % 30, true],
  ["anything", (row) => (row === 9 ? 3 : row), true],
  ["anything", (row) => 10_000 + ((row * 7919) % 50_000), true],
  ["rent", (row) => 300 + ((row * 379) % 701), false],
]) {
  test(`ids: "${name}" of ${[0, 1, 9, 10].map(id)}`, async () => {
    const table = await readTable(`${name},a\n${lines(30, (row) => `${id(row)},0.5`)}`);
    assert.deepEqual(codes(table), isSuspect ? ["possible-ids"] : []);
  });
}

for (const [name, header, count, line, repeats] of [
  ["a long table", "who,item,amount", 6, (row) => `p${row >> 1},${"ab"[row % 2]},0.5`, true],
  [
    "a long table of codes",
    "home,product,amount",
    9,
    (row) => `${101 + Math.floor(row / 3)},${[17, 23, 42][row % 3]},0.5`,
    true,
  ],
  ["a panel", "person_id,year,a", 4, (row) => `${row >> 1},${2021 + (row % 2)},0.5`, true],
  [
    "a table sorted by item",
    "customer,item,amount",
    4000,
    (row) => `c${row % 2000},${row < 2000 ? "a" : "b"},0.5`,
    true,
  ],
  ["codes that buy one thing twice", "home,product,kg", 30, (row) => `h${row % 6},tea,0.5`, true],
  ["addresses", "email,item,kg", 3, (row) => `${"aba"[row]}@x.org,i${row},0.5`, true],
  ["a category", "town,a,b", 30, (row) => `${"xyz"[row % 3]},${row % 2},0.5`, false],
]) {
  test(`repeated people: ${name}`, async () => {
    const text = `${header}\n${lines(count, line)}`;
    const warning = (await readTable(text)).warnings.find(({ code }) => code === "repeated-people");
    assert.equal(/repeats.*`person`/.test(warning?.message), repeats);
    assert.ok(!codes(await readTable(text, { person: 0 })).includes("repeated-people"));
  });
}

const surveys = {
  Qualtrics: [
    `StartDate,Progress,Duration (in seconds),Finished,Q1_1,Q1_2
Start Date,Progress,Duration (in seconds),Finished,Parks,Roads
${["startDate", "progress", "duration", "finished", "QID1_1", "QID1_2"].map((id) => `"{""ImportId"":""${id}""}"`)}
2024-03-01,100,157,True,1,0
2024-03-02,100,61,True,0,1`,
    ["Q1_1", "Q1_2"],
  ],
  SurveyMonkey: [
    `Respondent ID,Collector ID,IP Address,How many?,Split the points
,,,Open-Ended Response,Roads
11402161,4321,,1,0
11404599,4321,,0,1`,
    ["How many?", "Split the points"],
  ],
  "SurveyMonkey, with a question of two parts": [
    `Respondent ID,Collector ID,Start Date,Split the points,
,,,Parks,Roads
11402161,4321,03/01/2024,1,0
11404599,4321,03/01/2024,0,1`,
    ["Parks", "Roads"],
  ],
  "SurveyMonkey, with boxes to tick": [
    `Respondent ID,Collector ID,Start Date,Which projects?,
,,,Parks,Roads
11402161,4321,03/01/2024,Parks,
11404599,4321,03/01/2024,,Roads`,
    ["Parks", "Roads"],
  ],
  LimeSurvey: [
    `"id","lastpage","startlanguage","seed","Q1[a]","Q1[b]"
"1","1","no","192837465","Y",""
"2","1","no","564738291","","Y"`,
    ["Q1[a]", "Q1[b]"],
  ],
};
for (const [tool, [text, names]] of Object.entries(surveys)) {
  test(`an export of ${tool} gives every respondent's answers and no more`, async () => {
    for (const options of [{}, (await previewTable(text)).options]) {
      const table = await readTable(text, options);
      assert.deepEqual([table.names, [...table.A.data], notable(table)], [names, [1, 0, 0, 1], []]);
    }
  });
}

test("a column can be named by any row of its header", async () => {
  assert.deepEqual((await readTable(surveys.Qualtrics[0], { columns: ["roads"] })).names, ["Q1_2"]);
});

test("an error shows the first few bad cells and rows, and their total", async () => {
  const text = `a,b\n1,2\n3,x\n5\n${lines(3000, (row) => `1,${row % 100 === 0 ? "z" : 2}`)}`;
  const message =
    /^Line 3, column 2 .* 32 bad cells or rows. Next: line 4: the row; line 5, .*line 205, [^;]*$/;
  await rejectsWith(readTable(text), "parse", message);
  await rejectsWith(readTable(`${text}"open\n`), "parse", /^Line 3, .* at least 32 /);
});

test("`tick` names the mark that stands for 1, when guessing and under `strict`", async () => {
  const text = "who,a,b\nAna,x,\nBen,X,x\n";
  const { options } = await previewTable(text, { tick: "x" });
  for (const given of [{ tick: "x" }, options]) {
    assert.deepEqual([...(await readTable(text, given)).A.data], [1, 0, 1, 1]);
  }
  await rejectsWith(readTable(text, { columns: ["a"] }), "parse", /^Line 2.*`tick: "x"`/);
  assert.ok(codes(await readTable("Ana,x,x\nBen,,x\n", { tick: "x" })).includes("header-guessed"));
});

test("`headerOffset` reads R's row names before one column", async () => {
  const { names, A } = await readTable('"x"\n"Ana" 5\n"Ben" 7\n', { headerOffset: 1 });
  assert.deepEqual([names, [...A.data]], [["x"], [5, 7]]);
});
