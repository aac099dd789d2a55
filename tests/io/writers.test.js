// What PuLP, Pyomo, Gurobi, CPLEX, GLPK and card punches add to a model.
import assert from "node:assert/strict";
import { test } from "node:test";
import { readLp, readMps } from "private-lp/io";
import { bakery, bakeryLp, bakeryMps, marks } from "./samples.js";
import { codes, plain, rejectsWith } from "./support.js";

function edit(text, ...changes) {
  return changes.reduce((result, [from, to]) => {
    assert.notEqual(result.replace(from, to), result, `nothing matches ${from}`);
    return result.replace(from, to);
  }, text);
}
const lp = (...changes) => [readLp, edit(bakeryLp, ...changes)];
const mps = (...changes) => [readMps, edit(bakeryMps, ...changes)];
const numbered = (line) => `${line.padEnd(72)}00000010`;

for (const [name, [[read, text], ...warnings]] of Object.entries({
  "PuLP's dummy": [
    lp(
      ["2.5 cake", "$& + __dummy"],
      [" ben", "_dummy: __dummy = 0\n$&"],
      ["End", " __dummy = 0\nEnd"],
    ),
  ],
  "Pyomo's constant, fixed by a row": [
    lp(["Bounds", "c_e_ONE_VAR_CONSTANT:\nONE_VAR_CONSTANT = 1.0\n$&"]),
  ],
  "Pyomo's constant, fixed by a bound": [
    lp(
      ["3 bread", "-5 ONE_VAR_CONSTANT + $&"],
      ["<= 12", "+ 2 ONE_VAR_CONSTANT <= 14"],
      ["End", " 1 <= ONE_VAR_CONSTANT <= 1\nEnd"],
    ),
    "objective-constant",
  ],
  "Gurobi's constant": [
    lp(["2.5 cake", "$& - 4 Constant"], ["End", " Constant = 1\nEnd"]),
    "objective-constant",
  ],
  "GLPK's constant": [lp(["Subject", "\\* constant term = 7 *\\\n$&"]), "objective-constant"],
  "GLPK's range": [lp(["<= 12", "- ~r_2 = 0"], ["End", " 0 <= ~r_2 <= 12\nEnd"])],
  "Gurobi's range": [lp(["<= 12", "+ Rgben = 12"], ["End", " Rgben <= 12\nEnd"])],
  "CPLEX's range": [lp(["<= 12", "- Rgben = 12"], ["End", " -12 <= Rgben <= 0\nEnd"])],
  "CPLEX's infinity": [lp(["cake >= 0.5", "0.5 <= cake <= 1e+20"])],
  "labels with digits and signs": [lp(["ana:", "1st:"], ["ben:", "max-load:"])],
  "labels like keywords on their own lines": [lp(["ana:", "gen:\n"], ["ben:", "bounds:\n"])],
  "headings with colons": [lp(["Bounds", "Bounds:"])],
  "a blank name that continues a column": [mps(["bread     ben", "          ben"])],
  "card numbers": [mps([/^[^*\n].*/gm, numbered])],
  "card numbers on data only": [mps([/^ (?! *MAX).*/gm, numbered])],
  "free format that reaches column 73": [mps(["ben                  4", `ben${" ".repeat(56)}4`])],
  "text after ENDATA": [mps(["ENDATA", "$&\nIMPORTANCES\nbread 2"])],
  "PuLP's dummy in MPS": [
    mps(["RHS", " __dummy profit 1\n$&"], ["ENDATA", " FX bnd __dummy 0\n$&"]),
  ],
  "a range of 1e20": [mps(["BOUNDS", "RANGES\n rng ana 1e20\n$&"])],
})) {
  test(`the model stays the same with ${name}`, async () => {
    const model = await read(text);
    assert.deepEqual([plain(model.problem), codes(model)], [bakery, warnings]);
  });
}

const { none, pulp, gurobi } = marks;
for (const [start, name] of [
  [none, "2024_parks"],
  [none, "buy[tv+web]"],
  [none, "buy[rye-bread,whole milk]"],
  [none, "x(a-b)"],
  [pulp, "1st_prize"],
  [gurobi, "tv+web"],
]) {
  test(`${name} is one name`, async () => {
    const text = `${start}${name} + 2 y\nSubject To\n r: 3 ${name} + y <= 4\nBounds\n ${name} <= 1\nEnd`;
    const { names, maximize, packing, upper } = plain((await readLp(text)).problem);
    assert.deepEqual([names, maximize, packing.A, upper[0]], [[name, "y"], [1, 2], [[3, 1]], 1]);
  });
}

test("a sum without spaces is still a sum, with a warning where it may be a name", async () => {
  const tight = await readLp(`${pulp}3x+2y\nSubject To\n r: x+y<=4\nEnd`);
  assert.deepEqual([tight.problem.names, codes(tight)], [["x", "y"], []]);
  const text = "max\n 3 tv+web + 2 y\nst\n r: tv+web + y <= 4\nend";
  assert.deepEqual(codes(await readLp(text)), ["name-split"]);
  await rejectsWith(readLp(text.replaceAll("tv+", "tv-")), "invalid-problem", /"tv-web".*rename/);
  await rejectsWith(readLp("max\n 3 whole milk\nst\nend"), "parse", /a name has no spaces/);
});

test("an empty row of PuLP's is a person, and a model may have no objective", async () => {
  const text = "min\nOBJ: __dummy\nst\na: x <= 4\n_dummy: __dummy = 0\nb: __dummy >= 2\nend";
  const { names, packing, covering } = plain((await readLp(text)).problem);
  assert.deepEqual([names, packing, covering], [["x"], { A: [[1]], b: [4] }, { A: [[0]], b: [2] }]);
});

test("variables that are only named like helpers are kept", async () => {
  const text = "max\n Constant + Rgb\nst\n b: Constant + Rgb <= 4\nend";
  assert.deepEqual((await readLp(text)).problem.names, ["Constant", "Rgb"]);
});

test("Pyomo's two halves of a range are pointed out as one person", async () => {
  const text = "min\n 0 x\nst\nr_l_p(1)_: x >= 1\nr_u_p(1)_: x <= 2\nend";
  assert.deepEqual(codes(await readLp(text)), ["two-sided-rows"]);
});

test("a misspelt name in a row is pointed out", async () => {
  const { warnings } = await readLp(bakeryLp.replace("4 bread", "4 braed"));
  assert.match(warnings[0].message, /not in the objective.*"braed"/);
});

test("a quadratic objective after ENDATA is not ignored", () =>
  rejectsWith(readMps(`${bakeryMps}QMATRIX\n cake cake 1\n`), "invalid-problem", /quadratic/));

test("a name of millions of brackets is an ordinary error", () =>
  rejectsWith(readLp(`max\n${"x(1)".repeat(3e6)}`), "parse", /^Line 2/));

test("in PuLP's files, a digit and a letter are a name wherever they cannot be a term", async () => {
  const read = (sum) => readLp(`\\* m *\\\nMinimize\nOBJ: ${sum}\nSubject To\nc: ${sum} >= 1\nEnd`);
  assert.deepEqual((await read("4g + 5g")).problem.names, ["4g", "5g"]);
  assert.deepEqual((await read("3 10k + x")).problem.names, ["10k", "x"]);
  const { problem, warnings } = await read("3d + x");
  assert.deepEqual(problem.names, ["d", "x"]);
  assert.match(warnings[0].message, /"3d" on line 3 .* rename/);
  assert.match((await read("101 + x")).warnings[0].message, /"101" on line 3 .* rename/);
});
