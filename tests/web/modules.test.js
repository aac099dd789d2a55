// The playground's arithmetic, on inputs that its pages cannot be made to produce.
import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { test } from "node:test";
import fc from "fast-check";
import loadHighs from "highs";
import Papa from "papaparse";
import { readLp, readTable } from "private-lp/io";
import { runnerImport } from "vite";
import { solve as solveWithYalps } from "yalps";
import { WEB } from "./site.js";

const load = async (file) => (await runnerImport(`${WEB}/src/${file}`)).module;
const released = (name) => readFile(new URL(`released/${name}`, import.meta.url), "utf8");

/** The CSV export has only a step's name and cost. */
function withoutStepDetails(answer) {
  const steps = answer.privacy.steps.map(({ name, rho }) => ({ name, rho }));
  return { ...answer, privacy: { ...answer.privacy, steps } };
}

test("the CSV export neutralises every start of a formula, and keeps the rest", async () => {
  const { toCsv, openAnswer } = await load("answers/answer-files.ts");
  const formulas = ["=1", "+1", "-1", "@a", "\tb", "\rc", " =1", '=1\n"2",3'];
  const plain = ["a=b", 'two, "quoted"\nlines', "m³"];
  const names = [...formulas, ...plain];
  const answer = {
    ...JSON.parse(await released("answer.json")),
    variables: names.map((name, j) => ({ name, value: j / 3 })),
    groups: [{ name: "=north", people: 10, violatedShareAtMost: 0.5 }],
    total: { epsilon: 1, delta: 1e-6, rho: 0.02, neighbours: "replace", solves: 1, limit: 2 },
    model: "@model",
  };
  const { data } = Papa.parse(toCsv(answer), { header: true });
  assert.deepEqual(
    data.flatMap(Object.values).filter((cell) => /^[=+\-@\t\r]/.test(cell)),
    [],
  );
  const variables = data.filter(({ section }) => section === "variable");
  assert.deepEqual(
    variables.map(({ name }) => name),
    [...formulas.map((name) => `'${name}`), ...plain],
  );
  assert.deepEqual(openAnswer(toCsv(answer)), withoutStepDetails(answer));
});

test("exports of version 1 open whole, and damaged or newer ones are refused", async () => {
  const { openAnswer, toCsv } = await load("answers/answer-files.ts");
  const [json, text] = [await released("answer.json"), await released("answer.csv")];
  assert.deepEqual(openAnswer(json), JSON.parse(json));
  assert.deepEqual(openAnswer(text), withoutStepDetails(JSON.parse(json)));
  assert.equal(toCsv(openAnswer(json)), text);
  assert.throws(() => openAnswer(json.replace('"version": 1', '"version": 3')), /“version”/);
  assert.throws(() => openAnswer(text.replace(/result,rows,\d+/, "result,rows,x")), /“rows”/);
});

test("a bound on a share is rounded up, and is never -0%", async () => {
  const { formatPercentBound } = await load("format.ts");
  const shown = [0, -0, 1e-5, 0.05, 0.0501, 2].map((share) => formatPercentBound(share));
  assert.deepEqual(shown, ["0%", "0%", "0.1%", "5%", "5.1%", "100%"]);
});

test("any name comes back from a printed literal as the same text", async () => {
  const { literal } = await load("recipe/literal.ts");
  const awkward = fc.constantFrom("__proto__", "</script>", "`${x}`", '"\\', "a\nb", "\u2028");
  const name = fc.oneof(awkward, fc.string({ unit: "binary" }));
  const roundTrip = (names) => {
    const value = { names, sum: Object.fromEntries(names.map((key) => [key, Infinity])) };
    assert.deepEqual(new Function(`return ${literal(value)}`)(), value);
    assert.doesNotMatch(literal(value), /</);
  };
  fc.assert(fc.property(fc.array(name), roundTrip), { seed: 1 });
});

test("every warning has words of the page's own, which name no option", async () => {
  const { explainWarning } = await load("messages/solver-messages.ts");
  const named = ["runaway-variable", "group-too-small", "group-uncertified", "repeated-name"];
  const others = ["uncertified", "target-missed", "small-block", "equal-blocks", "large-delta"];
  for (const code of [...named, ...others, "person-in-one-block", "rough-answer"]) {
    const words = explainWarning({ code, message: 'For "north", raise maxViolated.' });
    assert.doesNotMatch(words, /maxViolated|`/, code);
    assert.equal(words.includes("“north”"), named.includes(code), code);
  }
  assert.doesNotMatch(explainWarning({ code: "uncertified", message: "" }, false), /Share/);
  assert.equal(explainWarning({ code: "constructor", message: "New." }), "New.");
});

test("the readers' cures are given as controls", async () => {
  const { inPageWords } = await load("messages/reader-messages.ts");
  const table = (text, options) =>
    readTable(text, { strict: true, header: 1, columns: ["a"], ...options });
  const long = { person: "p", item: "i", bound: "b" };
  const cases = [
    [() => table("a,b\n1,2\n\n"), /set “Lines to skip at the end”/],
    [() => table("a,b\n1,2\n3\n"), /check “Delimiter”/],
    [() => table("a,b\n1,2,3\n"), /“Line of column names”/],
    [() => table("a,b\nNA,2\n"), /“Missing values”.* to “Count as 0”/],
    [() => table("a,b\n-1,2\n"), /stop using that column/],
    [() => table('a,b\n"1,2,3",2\n'), /“Lists of choices”/],
    [() => table('a,b\n"1,5",2\n'), /“Decimal mark”/],
    [() => table(Uint8Array.of(97, 10, 233, 10)), /“Encoding”/],
    [() => table("a\n1\n", { encoding: "utf" }), /“Encoding”/],
    [() => table('[{"a":1}]'), /JSON\. Export it as CSV/],
    [() => readLp("NAME x", { private: "" }), /correct the ending of its name/],
    [() => table("a\n1\n", { header: 9 }), /“Line of column names”/],
    [() => table("p,i,b\n1,a,2\n1,a,3\n", long), /limit or need/],
    [() => readLp("Max\n x\nst\n c: x <= 1\nEnd", { private: "p" }), /“People’s rows start with”/],
  ];
  for (const [read, cure] of cases) {
    const words = inPageWords(await read().then(assert.fail, ({ message }) => message));
    assert.match(words, cure);
    assert.doesNotMatch(words, /`|\b[Pp]ass\b/);
  }
});

test("the exact choice of projects is the best within the budget", async () => {
  const { fewestLeftOut } = await load("compare/best-projects.ts");
  // The most popular project is the first, but the other two together reach more.
  const data = [1, 1, 0, 1, 1, 0, 1, 0, 1, 1, 0, 1, 0, 1, 0, 0, 0, 1, 0, 0, 0];
  const leftOut = (budget) => fewestLeftOut({ rows: 7, cols: 3, data }, [2, 1, 1], budget);
  assert.deepEqual([0, 1, 2, 4].map(leftOut), [7, 4, 1, 1]);
});

test("feeding HiGHS rows in turns finds the optimum of the whole problem", async () => {
  const { solveExactly } = await load("compare/exact-lp.ts");
  const highs = await loadHighs();
  const costs = [3, 2, 4];
  const A = Array.from({ length: 600 }, (_, i) =>
    costs.map((_, j) => 1.1 + Math.sin(i * (j + 1.7))),
  );
  const excused = [...A.keys()].filter((i) => i % 5 === 1);
  const kept = [...A.keys()].filter((i) => i % 5 !== 1);
  const cases = [
    { direction: "maximize", side: "packing", limit: { max: 2 * 1.1 } },
    { direction: "minimize", side: "covering", limit: { min: 2 * 0.9 } },
  ];
  for (const { direction, side, limit } of cases) {
    const { result } = solveWithYalps({
      direction,
      objective: "cost",
      constraints: kept.map((i) => [i, limit]),
      variables: costs.map((cost, j) => [j, [["cost", cost], ...kept.map((i) => [i, A[i][j]])]]),
    });
    const problem = { [direction]: costs, [side]: { A, b: 2 } };
    const optimum = solveExactly(highs, { problem, cols: 3, tolerance: 0.1, excused }).value;
    assert.ok(Math.abs(optimum / result - 1) < 1e-5, `${side}: ${optimum}, not ${result}`);
  }

  // 3x ≤ 1 + t and x ≥ 1 − t first meet at t = 1/2.
  const problem = { packing: { A: [[3]] }, covering: { A: [[1]] } };
  const least = solveExactly(highs, { problem, cols: 1, tolerance: 0, excused: [] }).value;
  assert.ok(Math.abs(least - 0.5) < 1e-9);

  const rules = [{ sum: { a: 1, b: -1 }, equals: 0 }];
  const ruled = { names: ["a", "b"], maximize: [2, 1], packing: { A: [[1, 1]] }, rules };
  const { x } = solveExactly(highs, { problem: ruled, cols: 2, tolerance: 0, excused: [] });
  assert.deepEqual(x, [0.5, 0.5]);
});
