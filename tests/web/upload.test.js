import assert from "node:assert/strict";
import { describe, test } from "node:test";
import Papa from "papaparse";
import { coveringLp, csv, MARKUP, packingMps, ROWS, SECRET } from "./files.js";
import { useSite } from "./site.js";

const open = useSite();

/** Solves, and checks that the names stayed text and that nothing of the rows became public. */
async function solveAndExport(site, names) {
  await site.solve();
  const [json, text] = [await site.download("JSON"), await site.download("CSV")];
  assert.deepEqual(
    json.variables.map(({ name }) => name),
    names,
  );
  await site.publicArea.getByRole("img", { name: names[0] }).waitFor();
  assert.equal(await site.page.locator("main :is(img, script, u)").count(), 0);

  const cells = Papa.parse(text).data.flat();
  assert.deepEqual(
    cells.filter((cell) => /^[=+\-@\t\r]/.test(cell)),
    [],
  );
  for (const name of names) assert.ok(cells.includes(name) || cells.includes(`'${name}`), name);
  for (const output of [JSON.stringify(json), text, await site.publicArea.innerHTML()]) {
    assert.ok(!output.includes(SECRET));
  }
  return json;
}

const confirmNames = (site) => site.page.getByRole("checkbox", { name: /is a header/ }).check();

describe("files", () => {
  test("a CSV with hostile names is previewed and solved as the form says", async (t) => {
    const site = await open(t);
    const { page } = site;
    const names = [MARKUP, "=SUM(A1:A9)", "@cmd", "+a", "-b"];
    await site.upload("<u>people.csv", csv(names));
    await site.text("#file-setup figure", new RegExp(`<img.*${SECRET} 0`));
    await confirmNames(site);
    await page.getByLabel("Kind of problem").selectOption("covering");
    await page.getByLabel("Need column").selectOption("least");
    await page.getByRole("checkbox", { name: "most" }).uncheck();
    await page.getByLabel("At most, for @cmd").fill("0.25");
    await page.getByLabel("Cost or value of +a").fill("7");

    const { variables, ...answer } = await solveAndExport(site, names);
    const cost = variables.reduce(
      (sum, { name, value }) => sum + (name === "+a" ? 7 : 1) * value,
      0,
    );
    assert.ok(Math.abs(answer.objective / cost - 1) < 1e-9);
    assert.ok(variables[2].value <= 0.25);
    assert.ok(cost > 3, "no cell is above 3.1, and every need is at least 10");
    assert.deepEqual([answer.version, answer.kind, answer.rows], [1, "covering", ROWS]);
    assert.equal(
      Object.keys(answer).sort().join(" "),
      "beta kind maxViolated method objective privacy rows status tolerance version violatedAtMost warnings",
    );
    assert.ok(await page.getByRole("button", { name: "Compare" }).isHidden());
  });

  test("a CSV between two bounds counts each person as two rows", async (t) => {
    const site = await open(t);
    await site.upload("people.csv", csv());
    await confirmNames(site);
    await site.page.getByLabel("Kind of problem").selectOption("mixed");
    await site.page.getByLabel("Need column").selectOption("least");
    await site.page.getByLabel("Limit column").selectOption("most");
    await site.page.getByLabel("Share that may miss out").press("End");
    const { kind, rows, privacy } = await solveAndExport(site, ["water", "power"]);
    assert.deepEqual([kind, rows, privacy.rowsPerPerson], ["mixed", 2 * ROWS, 2]);
  });

  test("a first person's cells are not published as names, and blank people count", async (t) => {
    const site = await open(t);
    const first = `p0,${SECRET} away,${SECRET} gone,${SECRET},7.3`;
    await site.upload("people.csv", `${csv().replace(/.*/, first)},,,,\n`);
    await site.text("#file-messages", /could be a person/);
    const { rows } = await solveAndExport(site, ["Column 2", "Column 3", "Column 4", "Column 5"]);
    assert.equal(rows, ROWS + 1);
  });

  test("a line that is no person stops the reading until it is skipped", async (t) => {
    const site = await open(t);
    await site.upload("people.csv", `${csv()}Source: a survey\n`);
    await site.text("#file-messages", /Line 12002.*skipLast/);
    await site.page.getByText("File format").click();
    for (const label of ["Lines to skip at the end", "Lines to skip above"]) {
      await site.page.getByLabel(label).fill("1");
      await site.page.getByLabel(label).blur();
    }
    await site.status(/^Ready/);
    await site.solve();
    assert.equal((await site.download("JSON")).rows, ROWS - 1);
  });

  test("a range in an LP file is protected as a whole, and no row is dropped", async (t) => {
    const site = await open(t);
    const ranges = coveringLp(["water", "power"])
      .replace("2 water + 3 power", "0 water + 0 power")
      .replace(/: (.*) >= 1$/gm, ": 1 <= $1 <= 9")
      .replace("End", " always: water >= 0\nEnd");
    await site.upload("model.lp", ranges);
    await site.page.getByLabel("Share that may miss out").press("End");
    const { rows, privacy } = await solveAndExport(site, ["water", "power"]);
    assert.deepEqual([rows, privacy.rowsPerPerson], [2 * (ROWS + 1), 2]);
  });

  test("LP and MPS files with hostile names are recognised and solved", async (t) => {
    const site = await open(t);
    const lpNames = ["@SUM(1,2)", "a&lt;b"];
    await site.upload("model.lp", coveringLp(lpNames));
    await site.text("#file-setup", /A covering problem: 2 variables, 12,000 covering rows/);
    assert.equal((await solveAndExport(site, lpNames)).kind, "covering");

    const mpsNames = ["<script>alert(1)</script>", "=1+1"];
    await site.upload("model.MPS", packingMps(mpsNames));
    await site.text("#file-setup", /A packing problem/);
    assert.equal((await solveAndExport(site, mpsNames)).kind, "packing");
  });

  test("a file can be dropped on any story, and too few rows are explained", async (t) => {
    const site = await open(t);
    const dataTransfer = await site.page.evaluateHandle(() => {
      const transfer = new DataTransfer();
      transfer.items.add(new File(["water,power,budget\n1,5,30\n4,2,20\n"], "tiny.csv"));
      return transfer;
    });
    await site.page.dispatchEvent("h1", "drop", { dataTransfer });
    await site.text("#advice", /Too much noise.*at least [\d,]+ rows/);
    assert.ok(await site.page.getByRole("checkbox", { name: "budget bound" }).isDisabled());
    assert.ok(await site.solveButton.isDisabled());
  });

  test("errors appear beside their cause, and go when it is mended", async (t) => {
    const site = await open(t);
    await site.upload("book.xlsx", "PK");
    await site.text("#file-error", /as CSV, LP or MPS/);
    await site.upload("model.lp", "Maximize\n x + y\nSubject To\n mixed: x - y <= 1\nEnd\n");
    await site.text("#file-messages", /mixed/);
    await site.upload("people.csv", `${csv()}last,1,<u>oops,10,90\n`);
    await site.text("#file-messages", new RegExp(`${ROWS + 2}|12,002`));
    await site.text("#file-messages", /<u>oops/);
    assert.ok(await site.solveButton.isDisabled());
    await site.page.getByRole("checkbox", { name: "power" }).uncheck();
    await site.status(/^Ready/);
    await site.text("#file-messages", /^$/);

    const cost = site.page.getByLabel("Cost or value of water");
    await cost.fill("-1");
    await cost.blur();
    await site.text("td:has([aria-invalid=true])", /Enter 0 or more/);
    await site.status(/marked field/);
    await cost.fill("2");
    await cost.blur();
    await site.status(/^Ready/);
    await site.text("#budget-spent", /^0 solves/);
  });
});

describe("the budget meter", () => {
  const meterValue = (site) => site.page.locator("meter").evaluate(({ value }) => value);

  test("counts every solve of the same data, and refuses to overspend", async (t) => {
    const site = await open(t);
    const { page } = site;
    await site.upload("people.csv", csv());
    await site.solve();
    await site.text("#budget-spent", /^1 solve so far: ε = 1 of 2/);
    const afterOne = await meterValue(site);

    await page.getByRole("checkbox", { name: "most" }).uncheck();
    await site.solveAndCancel();
    await site.text("#budget-spent", /^2 solves/);
    assert.ok(Math.abs((await meterValue(site)) / afterOne - 2) < 1e-6);

    await page.reload();
    await site.upload("renamed.csv", csv());
    await site.text("#budget-note", /the last that fits/);
    await site.solve();
    await site.text("#budget-note", /would overspend/);
    await site.solveButton.press("Enter");
    await site.status(/budget cannot pay/);
    await site.text("#budget-spent", /^3 solves/);

    await page.getByLabel("Privacy loss").press("ArrowLeft");
    await site.text("#budget-note", /the last that fits/);

    const total = page.getByLabel("Total ε");
    await total.fill("1");
    await total.blur();
    await site.text("#budget-note", /no less than what is spent/);
    await total.fill("4");
    await total.blur();
    await site.text("#budget-spent", /^3 solves so far: ε = 1\.\d+ of 4/);

    await site.upload("people.csv", csv(["heat", "light"]));
    await site.text("#budget-spent", /^0 solves/);
  });

  test("still counts, and says that it will forget, when storage is refused", async (t) => {
    const site = await open(t);
    await site.page.evaluate(() => {
      Storage.prototype.setItem = () => {
        throw new DOMException("Full", "QuotaExceededError");
      };
    });
    await site.upload("people.csv", csv());
    await site.solve();
    await site.upload("again.csv", csv());
    await site.status(/^Ready/);
    await site.text("#budget-note", /Room for 2 more.*will forget/);
  });

  test("is shared between tabs, and is not reset by damage", async (t) => {
    const site = await open(t);
    const other = await site.page.context().newPage();
    await other.goto(site.page.url());
    for (const page of [other, site.page]) {
      await page.getByRole("radio", { name: "Your own file" }).check();
      await page.getByRole("button", { name: "Try a generated CSV" }).click();
    }
    await site.solve();
    await other.getByText("1 solve so far").waitFor();

    await other.evaluate(() => localStorage.setItem(localStorage.key(0), "{}"));
    await site.text("#budget-note", /damaged/);
    assert.ok(await site.solveButton.isDisabled());
  });
});
