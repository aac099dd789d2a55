import assert from "node:assert/strict";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { readPabulib } from "private-lp/io";
import { codes, rejectsWith, rowsOf, utf16 } from "./support.js";

const file = (type, votes) => `META
key;value
budget;1000
num_votes;3
vote_type;${type}
PROJECTS
project_id;cost;votes;name
10;600;2;Park
2;300;1;"Road; wide"
7;500;0;Park
VOTES
${votes}
`;
const approval = file("approval", "voter_id;vote\n1;10,2\n2;\n3;10");
const edit = (from, to) => approval.replace(from, to);

for (const [name, source] of Object.entries({
  approval,
  ordinal: file("ordinal", "voter_id;age;vote\n1;30;2,10\n2;;None\n3;41;10"),
  cumulative: file("cumulative", "voter_id;vote;points\n1;10,2;3,1\n2;;\n3;10,10;1,1"),
  scoring: file("scoring", "voter_id;vote;points\n1;10,2,7;3,0.5,0\n2;7;-1\n3;10,2;1,0"),
  "a carriage return in a voter's cell": file("approval", "vote;note\n10,2;x\r7;y\n;\n10;"),
  "carriage returns alone": approval.replaceAll("\n", "\r"),
  "quoted votes": edit("10,2", '"10, 2"'),
  "a decimal comma": edit("1000", "1000,00"),
  "a name on two lines": edit("Road; wide", "Road;\nwide"),
  "a quote that never closes": edit("key;value", 'key;value\ndescription;"Our town'),
  "padding from a spreadsheet": approval.replace(/^[A-Z]+$/gm, "$&;;;"),
  "blank lines, where the count shows that nobody is missing": approval.replaceAll("\n", "\n\n"),
  "projects in another order": edit(/(10;600.*\n)(.*\n)/, "$2$1"),
  "UTF-16 in gzip": gzipSync(utf16(`\ufeff${approval.replaceAll("\n", "\r\n")}`)),
})) {
  test(`Pabulib: ${name}`, async () => {
    const { problem, projectIds, warnings } = await readPabulib(source);
    const { covering, ...rest } = problem;
    assert.deepEqual(rest, {
      names: ["Road; wide", "Park (7)", "Park (10)"],
      integer: true,
      upper: 1,
      rules: [{ name: "budget", sum: [300, 500, 600], atMost: 1000 }],
    });
    assert.deepEqual(rowsOf(covering.A), [
      [1, 0, 1],
      [0, 0, 0],
      [0, 0, 1],
    ]);
    assert.deepEqual([[...covering.b], projectIds, warnings], [[1, 1, 1], ["2", "7", "10"], []]);
  });
}

test("Pabulib: choose-1, with projects that have no names", async () => {
  const text = file("choose-1", "voter_id;vote\n1;7\n2;2\n3;7").replace(";name", ";street");
  const { names, covering } = (await readPabulib(text)).problem;
  assert.deepEqual(
    [names, [...covering.A.indices]],
    [
      ["2", "7", "10"],
      [1, 0, 1],
    ],
  );
});

for (const [source, code] of [
  [edit("num_votes;3", "num_votes;4"), "ballot-count"],
  [edit("3;10", "1;10"), "repeated-people"],
  [edit("PROJECTS", "budget_per_category;600,400\n$&"), "budgets-ignored"],
]) {
  test(`Pabulib warns: ${code}`, async () =>
    assert.deepEqual(codes(await readPabulib(source)), [code]));
}

for (const [source, message] of [
  [edit("1;10,2", "1;11,3"), /^Line 13: "11" is no project_id.* 2 bad .*line 13: "3"/],
  [edit("\n2;\n", "\n\n"), /^Line 14: the line is blank/],
  [edit("\n2;\n", "\nVOTES\n"), /^Line 14: "VOTES" is no ballot/],
  [edit("2;\n3;10", '2;"7\n3;10"'), /^Line 14: .* is no ballot/],
  [file("scoring", "vote;points\n2,7;1"), /^Line 13: "1" is not one number for each/],
  [edit("approval", "borda"), /^Line 5: the vote_type "borda"/],
  [edit("budget;1000\n", ""), /no "budget"/],
  [edit("600", "-6"), /^Line 8: the cost of project "10"/],
  [edit("7;500", "2;500"), /^Line 10: the project_id "2"/],
  [edit(";cost", ";price"), /^Line 7: .*no column "cost"/],
  [approval.slice(0, approval.indexOf("VOTES")), /no ballots/],
  ["a,b\n1,2\n", /^Line 1: expected META/],
]) {
  test(`Pabulib refuses: ${message}`, () => rejectsWith(readPabulib(source), "parse", message));
}

test("Pabulib: maxEntries", () =>
  rejectsWith(readPabulib(approval, { maxEntries: 2 }), "too-large", /`maxEntries`/));
