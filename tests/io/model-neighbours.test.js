// With `private`, what one person's row holds changes nothing else in an LP or MPS file.
import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { PrivateLpError, readLp, readMps } from "private-lp/io";
import { marks } from "./samples.js";
import { codes, rejectsWith, rowsOf } from "./support.js";

const read = (text) => readLp(text, { private: "p" });

/** Each packing row, as its person, its terms by name and its bound. */
function rowsByName({ names, packing: { A, b, person } }) {
  return rowsOf(A).map((row, at) => {
    const terms = row.flatMap((value, column) => (value ? [[names[column], value]] : []));
    return [person[at], Object.fromEntries(terms), b[at]];
  });
}

test("a variable in one person's row does not split a word in another's", async () => {
  for (const [mark, word, parts] of [
    [marks.pulp, "3bread", "bread"],
    [marks.gurobi, "tv+web", "tv + web"],
    [marks.none, "2_z", "_z"],
  ]) {
    for (const first of ["x", parts]) {
      const { problem } = await read(`${mark}x\nst\np0: ${first} <= 1\np1: ${word} <= 2\nend`);
      assert.deepEqual(rowsByName(problem)[1], [1, { [word]: 1 }, 2]);
    }
  }
});

test("replacing a row of odd names leaves the other rows, the objective and the rules", async () => {
  const words = "x bread 3bread 2bread 1st st 2_z _z 3_z 4g 5g g tv web tv+web web+2 Constant Rgp1";
  const term = fc
    .tuple(fc.constantFrom("", "", "2 "), fc.constantFrom(...words.split(" ")))
    .map((parts) => parts.join(""));
  const sum = fc
    .tuple(fc.array(term, { minLength: 1, maxLength: 3 }), fc.constantFrom(" + ", "+", "\n + "))
    .map(([terms, sign]) => terms.join(sign));
  const row = fc.tuple(sum, fc.constantFrom(" <= 40", "<=40")).map((parts) => parts.join(""));
  const file = fc.record({
    mark: fc.constantFrom(...Object.values(marks)),
    objective: sum,
    others: fc.array(row, { minLength: 2, maxLength: 3 }),
    rule: row,
    bound: fc.constantFrom("", "Constant = 1", "2_z <= 3", "g <= 3", "Rgp1 <= 3"),
    place: fc.nat(2),
  });
  let compared = 0;
  const property = fc.asyncProperty(file, row, row, async (parts, ...choices) => {
    const { mark, objective, others, rule, bound, place } = parts;
    const outcomes = [];
    for (const own of choices) {
      const rows = others.toSpliced(place, 0, own).map((each, id) => `p${id}: ${each}\n`);
      const text = `${mark}x + ${objective}\nst\n${rows.join("")}${rule}\nbounds\n${bound}\nend`;
      const model = await read(text).catch((error) => assert.ok(error instanceof PrivateLpError));
      if (!model) return;
      const { names, maximize, rules } = model.problem;
      outcomes.push({
        rows: rowsByName(model.problem).filter(([person]) => person !== place),
        costs: names.map((name, at) => [name, maximize[at]]).filter(([, cost]) => cost > 0),
        rules,
        names,
        isWarned: codes(model).includes("not-in-objective"),
      });
    }
    const [before, after] = outcomes;
    for (const part of ["rows", "costs", "rules"]) assert.deepEqual(after[part], before[part]);
    if (!before.isWarned && !after.isWarned) assert.deepEqual(after.names, before.names);
    compared++;
  });
  await fc.assert(property, { seed: 1, numRuns: 3000 });
  assert.ok(compared > 1000, `${compared}`);
});

test("a person's variable cannot turn a heading into a name", async () => {
  const text = (objective, row) => `max ${objective}\nst\np: ${row} <= 1\ngen\n x\n bin\n y\nend`;
  assert.deepEqual([...(await read(text("x + y", "x"))).problem.upper], [Infinity, 1]);
  await rejectsWith(read(text("x + y", "bin")), "parse", /^Line 6: "bin" may be a heading/);
  const { problem } = await read(text("x + y + 0 bin", "bin"));
  assert.deepEqual(problem.integer, ["x", "y", "bin"]);
});

test("no person decides whether a writer's helper is a variable", async () => {
  const text = (row) =>
    `max x + Constant\nst\np0: ${row}\np1: x + Rgp1 = 5\nbounds\nConstant = 1\nRgp1 <= 5\nend`;
  const { problem } = await read(text("x + 2 Constant <= 3"));
  assert.deepEqual([problem.names, [...problem.packing.b]], [["x"], [1, 5]]);
  await rejectsWith(read(text("Rgp1 <= 3")), "invalid-problem", /"Rgp1" is named like the slack/);
  const unused = await read(text("x <= 3").replace("+ Rgp1 =", "<="));
  assert.deepEqual(unused.problem.names, ["x"]);
});

test("a rule's name does not tell how many lines the people take", async () => {
  const { problem } = await read("max x\nst\np: x\n\n <= 1\ncap: x <= 2\nx <= 3\nend");
  assert.deepEqual(
    problem.rules.map(({ name }) => name),
    ["cap", "rule 2"],
  );
});

const mps = (rows) => `OBJSENSE MAX\nROWS\n${rows}\nCOLUMNS\n x p0 1 p1 2\n x c 3\nENDATA`;

test("MPS: a person whose row has type N still counts", async () => {
  const { problem } = await readMps(mps(" N c\n N p0\n L p1"), { private: "p" });
  assert.deepEqual(rowsByName(problem), [
    [1, { x: 2 }, 0],
    [0, {}, 0],
  ]);
});

test("MPS: a person's row is not taken for the objective unnoticed", async () => {
  const model = await readMps(mps(" N p0\n L p1\n L c"), { private: "p" });
  assert.deepEqual(codes(model), ["possible-people"]);
  assert.match(model.warnings[0].message, /objective.*"p0"/);
});

test("MPS: no person decides which set of right-hand sides or ranges counts", async () => {
  for (const section of ["RHS", "RANGES"]) {
    const text = (sides) =>
      mps(" N c\n L p0\n L p1").replace("ENDATA", `RHS\n${section}\n${sides}\nENDATA`);
    const others = " B p1 5\n A p1 6";
    for (const sides of [` A p0 1\n${others}`, others]) {
      const message = new RegExp(`^Line 1[23]: "[AB]" is a second ${section} set.*keep only one`);
      await rejectsWith(readMps(text(sides), { private: "p" }), "parse", message);
    }
  }
});

test("MPS: a line with no set joins the one set, and bounds may have several", async () => {
  const ending = "RHS\n p0 4\n B p1 5\nBOUNDS\n UP A x 7\n UP B x 8\nENDATA";
  const text = mps(" N c\n L p0\n L p1").replace("ENDATA", ending);
  const model = await readMps(text, { private: "p" });
  assert.deepEqual([...model.problem.packing.b, ...model.problem.upper], [4, 5, 7]);
  assert.deepEqual(codes(model), ["sets-ignored"]);
});

test("a person's row is not taken for a section because of its name", async () => {
  const text = (label, row) => `max x + y\nst\nb0: x <= 1\n${label}\n ${row}\nend`;
  for (const [label, wanted] of [
    ["bounds:", "b"],
    ["Bounds :", ""],
    ["bin:", /^b/g],
    ["end:", ""],
  ]) {
    for (const row of ["x <= 3", "2 x <= 3"]) {
      const reading = readLp(text(label, row), { private: wanted });
      await rejectsWith(reading, "parse", /^Line 4: .* may be a heading.*Remove the colon/);
    }
  }
  const person = await readLp(text("bounds: x", "<= 3"), { private: "b" });
  assert.deepEqual([...person.problem.packing.b], [1, 3]);
  const heading = await readLp(text("bounds:", "x <= 3"), { private: "b0" });
  assert.deepEqual([...heading.problem.upper], [3, Infinity]);
});

test("a sign that ends a person's row does not swallow a heading", async () => {
  const text = (objective) => `max ${objective}\nst\np: 0 <= x +\nbounds\n y <= 4\nend`;
  await rejectsWith(read(text("x + y")), "parse", /^Line 4: "bounds" may be a heading/);
  assert.deepEqual((await read(text("x + y + bounds"))).problem.names, ["x", "y", "bounds"]);
});

test("a row with its limit on the left does not swallow an unnamed row unnoticed", async () => {
  const text = (rows) => `max x + y\nst\np0: x >= 1\np1: y >= 1\n${rows}\nend`;
  for (const rows of ["3 <= x\n+ y <= 4", "3 <= x + 1\ny <= 4"]) {
    const unnamed = readLp(text(rows), { private: "" });
    await rejectsWith(unnamed, "parse", /^Line 6: .*the row on line 5.*Give each row a name/);
    for (const [label, wanted] of [
      ["p2", "p"],
      ["p2", ""],
      ["cap", /^(?:p|$)/],
    ]) {
      const model = await readLp(text(`${label}: ${rows}`), { private: wanted });
      assert.deepEqual(codes(model), ["unclear-rows"]);
      assert.match(model.warnings[0].message, new RegExp(`line 6 after row "${label}"`));
    }
  }
  for (const rows of ["p2: 3 <= x +\n y <= 4", "p2: x\n + y <= 4", "cap: 3 <= x\n + y <= 4"])
    assert.deepEqual(codes(await read(text(rows))), []);
});

test("a range that breaks after a constant does not add a person unnoticed", async () => {
  const text = (label) => `max x\nst\np0: x <= 4\n${label}0 <= 1\n + x <= 9\nend`;
  await rejectsWith(readLp(text(""), { private: "" }), "parse", /^Line 5: .*Give each row a name/);
  assert.deepEqual(codes(await readLp(text("p1: "), { private: "" })), ["unclear-rows"]);
  assert.deepEqual(codes(await read("max x\nst\np0: 0 <= 1\np1: x <= 9\nend")), []);
});

test("a constant that ends a person's row is no coefficient of the next name", async () => {
  const { problem } = await read("max x\nst\np0: 5 >= x + 1\np1: x <= 9\nend");
  assert.deepEqual([...problem.packing.b], [4, 9]);
});
