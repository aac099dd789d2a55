// From a file to an answer, for each kind of file.
import assert from "node:assert/strict";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import Papa from "papaparse";
import { asCsv, ballots, coveringLp, csv, election, MARKUP, packingMps } from "../files.js";
import { purchases, residents, ROWS, SECRET, workbook } from "../files.js";
import { runProgram } from "../program.js";
import { open } from "../site.js";

/**
 * Practises, solves, and runs the copied program on the same file. Checks that the names stayed
 * text, and that nothing which can be shared holds a trace of the rows.
 */
async function solveAndShare(site, contents, names, secret = SECRET) {
  assert.match(await site.practise(), /^Practice only/);
  await site.solve();
  const [answer, text] = [await site.download("JSON"), await site.download("CSV")];
  const [setup, program] = [await site.saveFrom("Save the setup"), await site.program()];
  const values = Object.fromEntries(answer.variables.map(({ name, value }) => [name, value]));
  assert.deepEqual(Object.keys(values), names);
  assert.equal(await site.page.locator("main :is(img, script, u)").count(), 0);

  const cells = Papa.parse(text).data.flat();
  assert.deepEqual(
    cells.filter((cell) => /^[=+\-@\t\r]/.test(cell)),
    [],
  );
  const shown = [await site.publicArea.innerHTML(), await site.page.innerHTML("#review")];
  const stored = await site.page.evaluate(() => Object.values(localStorage));
  for (const output of [JSON.stringify(answer), text, setup, program, ...shown, ...stored]) {
    assert.doesNotMatch(output, new RegExp(secret));
  }

  const result = await runProgram(program, contents);
  assert.deepEqual(Object.keys(result.values), names);
  assert.deepEqual([result.rows, result.privacy], [answer.rows, answer.privacy]);
  return { answer, both: [values, result.values] };
}

test("20,000 residents: nothing is guessed, and nothing spent before a practice run", async (t) => {
  const site = await open(t, "file", { permissions: ["clipboard-read", "clipboard-write"] });
  const contents = asCsv(residents(20_000));
  await site.upload("residents.csv", contents);
  await site.status(/^Check the first rows/);
  assert.ok(await site.control("Person column").isHidden());
  await site.confirm();
  await site.status(/“Each person has”/);
  assert.equal(await site.page.locator(".ticks :checked").count(), 0);

  await site.askForPrices();
  await site.enter({ "Group column": /district/, "Groups, one a line": "north\nsouth" });
  await site.enter({ "At least: power": 2, "Cap for each group": 4 });
  await site.press("Add a rule");
  await site.enter({ "Rule 1: water ×": -1, "Rule 1: power ×": 2, "Rule 1: Number": 0 });
  const statement = await site.text("#statement", /2 × “power” −\s“water” is at most 0/);
  assert.match(statement, /20,000 people.*at most their “monthly_budget”.*10% of each group/);
  assert.doesNotMatch(statement, /“age”/);
  await site.status(/practice run first/);
  await site.solveButton.press("Enter");
  await site.practise();
  await site.status(/^Ready/);
  await site.text("#budget-spent", /^0 solves/);

  const { answer, both } = await solveAndShare(site, contents, ["water", "power"]);
  for (const { water, power } of both) assert.ok(power >= 2 && 2 * power <= water + 1e-6);
  const { version, rows, maxViolatedPerGroup, groups, total } = answer;
  assert.deepEqual(
    [version, rows, maxViolatedPerGroup, groups.map(({ name }) => name), total.solves],
    [2, 20_000, 0.1, ["north", "south"], 1],
  );
  await site.press("Copy the program");
  await site.text("#copy-state", /Copied/);
  assert.equal(
    await site.page.evaluate(() => navigator.clipboard.readText()),
    await site.program(),
  );
  assert.ok(await site.page.locator("#experiments").isHidden());
});

test("hostile names stay text, in a gzipped table with a need, a limit and costs", async (t) => {
  const site = await open(t, "file");
  const names = [MARKUP, "=SUM(A1:A9)", "__proto__", "`${process.exit(1)}`"];
  const contents = gzipSync(csv(names));
  await site.upload("<u>people.csv.gz", contents);
  await site.confirm();
  await site.enter({ "Each person has": /Both/, "Limit column": /most/, "Need column": /least/ });
  await site.enter(Object.fromEntries(names.map((name) => [name, true])));
  await site.enter({ Goal: /Least cost/, [`Cost of one: ${MARKUP}`]: 7 });
  await site.enter({ [`Whole number: ${names[1]}`]: true, "Share that may miss out": 10 });
  await site.press("Add a rule");
  await site.enter({ "Rule 1: __proto__ ×": 1, "Rule 1: Add up to": /Exactly/ });
  await site.enter({ "Rule 1: Number": 0.25, "Rule 1: Name": '"); throw 1; //' });

  const { answer, both } = await solveAndShare(site, contents, names);
  const x = answer.variables.map(({ value }) => value);
  assert.ok(Math.abs(answer.objective - (7 * x[0] + x[1] + x[2] + x[3])) < 1e-6);
  assert.deepEqual([answer.kind, answer.rows], ["mixed", ROWS]);
  for (const [, whole, fixed] of both.map(Object.values)) {
    assert.ok(Number.isInteger(whole) && Math.abs(fixed - 0.25) < 1e-6);
  }
});

test("a first person's cells are not published as names", async (t) => {
  const site = await open(t, "file");
  const contents = csv().replace(/.*/, `${SECRET},${SECRET} away,${SECRET} gone,${SECRET},7.3`);
  await site.upload("people.csv", contents);
  await site.text("#file-messages", /could be a person/);
  await site.confirm();
  await site.enter({ [`${SECRET} away`]: true });
  await site.page.getByText("File format", { exact: true }).click();
  await site.enter({ "Line of column names": "" });
  await site.status(/^Check the first rows/);
  await site.enter({ "Lines to skip above the first person": 1 });
  await site.text("#file-setup table", new RegExp(`^Column 1.*Column 5${SECRET} 0`));
  await site.confirm();
  await site.enter({ "Each person has": /A limit/, "Limit column": /Column 5/ });
  await site.enter({ "Column 2": true, "Column 3": true, Goal: /Most value/ });
  await solveAndShare(site, contents, ["Column 2", "Column 3"]);
});

test("a long table hides its rare items, its lines and who took part", async (t) => {
  const site = await open(t, "file");
  await site.upload("purchases.csv", purchases());
  await site.confirm();
  await site.text("#file-messages", /"customer" repeats.*“Person column”/);
  await site.enter({ Layout: /A line for each/, "Person column": /customer/ });
  await site.enter({ "Item column": /product/, "Amount column": /kg/ });
  assert.equal(await site.control("Things to decide, one a line").inputValue(), "");
  await site.enter({ "Things to decide, one a line": "rice\ntea", "Each person has": /A limit/ });
  await site.enter({ "Limit for everyone": 10, Goal: /Most paid/ });
  await site.text("#statement", /^You protect 6,000 people, one for each “customer”/);
  await site.text("#file-messages", new RegExp(`not under “Things to decide.*${SECRET}`));
  await site.enter({ "Also hide who took part, and how many did": true });
  await site.enter({ "Rough number of people": 6500 });

  const trueCounts = String.raw`(?<![\d.])(6,?000|15,?001)(?!\d)`;
  const { answer } = await solveAndShare(
    site,
    purchases(),
    ["rice", "tea"],
    `${SECRET}|${trueCounts}`,
  );
  assert.deepEqual([answer.rows, answer.total.neighbours], [6500, "add-remove"]);
  await site.enter({ "Also hide who took part, and how many did": false });
  await site.text("#budget-note", /promised to hide who took part/);
  assert.ok(await site.solveButton.isDisabled());
});

test("ballots that list choices fund whole projects within a budget", async (t) => {
  const site = await open(t, "file");
  await site.upload("ballots.csv", ballots());
  await site.confirm();
  await site.enter({ Layout: /Lists/, "Column of choices": /^vote$/ });
  await site.enter({ "Things to decide, one a line": "1\n2\n3", "Each person has": /A need/ });
  await site.enter({ "Need for everyone": 1, Goal: /Serve/ });
  await site.press("Add a rule");
  await site.enter({ "Rule 1: 1 ×": 4, "Rule 1: 2 ×": 3, "Rule 1: 3 ×": 2, "Rule 1: Number": 6 });
  await site.text("#statement", /yes or no for “1”, “2” and “3”.*at most 6/);
  const { both } = await solveAndShare(site, ballots(), ["1", "2", "3"]);
  for (const x of both) {
    assert.ok(Object.values(x).every(Number.isInteger) && 4 * x[1] + 3 * x[2] + 2 * x[3] <= 6);
  }
});

test("a Pabulib election takes a further rule", async (t) => {
  const site = await open(t, "file");
  await site.upload("town.pb", election());
  await site.text("#file-setup", /4 variables and 1 rule/);
  await site.confirm();
  await site.press("Add a rule");
  await site.enter({ "Rule 1: Hall ×": 1, "Rule 1: Add up to": /At least/, "Rule 1: Number": 1 });
  const { both } = await solveAndShare(site, election(), ["Park", "Road", "Pool", "Hall"]);
  for (const values of both) assert.deepEqual(Object.values(values), [0, 0, 0, 1]);
});

test("the workbook reader is fetched only for a workbook, whose sheet can be chosen", async (t) => {
  const site = await open(t, "file");
  const scripts = () => site.requests.filter((url) => url.endsWith(".js")).length;
  const before = scripts();
  const contents = workbook({
    Notes: [["Generated"]],
    People: [...residents(), ...residents(77).slice(1)],
  });
  await site.upload("book.xlsx", contents);
  await site.enter({ Sheet: /People/ });
  assert.ok(scripts() > before);
  await site.text("#file-setup table", /monthly_budget/);
  await site.askForPrices();
  await site.text("#statement", /6,077 people/);
  await site.enter({ "Person column": /resident/ });
  await site.text("#statement", /6,000 people.*on each of their lines/);
  const { answer } = await solveAndShare(site, contents, ["water", "power"], `${SECRET}|6,077`);
  assert.equal(answer.rows, ROWS);
});

test("an LP file's rules hold once confirmed, and a range is one person", async (t) => {
  const site = await open(t, "file");
  const names = ["@SUM(1,2)", "a&lt;b"];
  const contents = coveringLp(names)
    .replace(/: (.*) >= 1$/gm, ": 1 <= $1 <= 9")
    .replace("End", ` tie: ${names[0]} - ${names[1]} = 0\nEnd`);
  await site.upload("model.lp", contents);
  await site.text("#file-messages", /tie.*“People’s rows start with”/);
  await site.enter({ "People’s rows start with": `${SECRET}1` });
  await site.text("#file-setup", /2 variables and 4,890 rules/);
  await site.confirm();
  await site.enter({ "People’s rows start with": "sec", "Share that may miss out": 10 });
  await site.text("#file-setup", /2 variables and 1 rule/);
  await site.status(/^Check what will be published/);
  await site.confirm();
  const { answer, both } = await solveAndShare(site, contents, names);
  assert.deepEqual([answer.kind, answer.rows], ["mixed", ROWS]);
  for (const [a, b] of both.map(Object.values)) assert.ok(Math.abs(a - b) < 1e-6);
});

test("an MPS file with hostile names is solved", async (t) => {
  const site = await open(t, "file");
  const names = ["<script>alert(1)</script>", "=1+1"];
  await site.upload("model.MPS", packingMps(names));
  await site.text("#file-setup", /2 variables/);
  await site.confirm();
  assert.equal((await solveAndShare(site, packingMps(names), names)).answer.kind, "packing");
});

test("the practice run is the same whatever the rows hold", async (t) => {
  const site = await open(t, "file");
  await site.page.evaluate(() => {
    const post = Worker.prototype.postMessage;
    window.sent = new Set();
    // Keeps every number that is sent to the solver in bulk.
    const collect = (value) => {
      if (ArrayBuffer.isView(value)) value.forEach((number) => window.sent.add(number));
      else if (value instanceof Object) Object.values(value).forEach(collect);
    };
    Worker.prototype.postMessage = function (message, ...rest) {
      collect(message);
      post.call(this, message, ...rest);
    };
  });
  const sentFor = async (rows, name) => {
    await site.upload(name, asCsv(rows));
    await site.status(/^Check the first rows/);
    await site.askForPrices();
    await site.page.evaluate(() => window.sent.clear());
    await site.practise();
    return site.page.evaluate(() => [window.sent.size, [...window.sent].reduce((a, b) => a + b)]);
  };
  const first = await sentFor(residents(), "a.csv");
  const scale = (cell) => (typeof cell === "number" ? cell * 3 : cell);
  const others = residents().map((row) => row.map(scale));
  assert.ok(first[0] > ROWS, "the made-up rows were seen");
  assert.deepEqual(await sentFor(others, "b.csv"), first);
});

test("each fault names its place and a control, and costs nothing", async (t) => {
  const site = await open(t, "file");
  const message = (pattern) => site.text("#file-messages", pattern);
  await site.upload("book.xlsx", "PK");
  await site.text("#file-error", /workbook cannot be read/);
  await site.upload("people.csv", `${asCsv(residents())}x,30,east,1,NA,90\nSource: a survey\n`);
  await site.confirm();
  await site.enter({ "Each person has": /A limit/, "Limit column": /monthly_budget/ });
  await site.enter({ water: true, power: true, Goal: /Most paid/ });
  await message(/^Line 6002.*“Missing values”/);
  await site.page.getByText("File format", { exact: true }).click();
  await site.enter({ "Missing values": /Count as 0/ });
  await message(/^Line 6003.*“Lines to skip at the end”/);
  await site.enter({ "Lines to skip at the end": 1, "Group column": /district/ });
  await site.enter({ "Groups, one a line": "north\nsouth" });
  await message(/Person 6001 .*“east”.*“Groups, one a line”/);
  await site.enter({ "Groups, one a line": "north\nsouth\neast", "At most: water": -1 });
  await site.text(".field:has([aria-invalid=true])", /Enter 0 or more/);
  await site.status(/marked box/);
  await site.enter({ "At most: water": 1, "At least: water": 2 });
  await site.status(/“water”, “At least” is above “At most”/);
  await site.enter({ "At most: water": 3 });
  await site.press("Add a rule");
  await site.enter({ "Rule 1: water ×": 1, "Rule 1: Number": 1 });
  assert.match(await site.practise(), /^“Rule 1” cannot hold within the “At least” of “water”/);
  assert.ok(await site.solveButton.isDisabled());
  await site.enter({ water: false });
  await site.status(/Rule 1 counts “water”, which is not being decided/);
  await site.press("Remove rule 1");
  await site.enter({ Method: /paper/ });
  await site.text("#advice", /Set “Method” to “Choose for me”/);
  await site.text("#budget-spent", /^0 solves/);
});

test("a file can be dropped on any story, and too few people are explained", async (t) => {
  const site = await open(t);
  const dataTransfer = await site.page.evaluateHandle(
    (text) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], "tiny.csv"));
      return transfer;
    },
    asCsv(residents(5)),
  );
  await site.page.dispatchEvent("h1", "drop", { dataTransfer });
  await site.askForPrices();
  await site.text("#advice", /Too much noise. 5 people are too few/);
  assert.ok(await site.solveButton.isDisabled());
});
