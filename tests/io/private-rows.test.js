import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { readLp, readMps } from "private-lp/io";
import { codes, rejectsWith, rowsOf } from "./support.js";

const lp = (objective, rows, rest = "") => `${objective}\nst\n${rows.join("\n")}\n${rest}\nend`;

/** Each person's rows, as text. */
function peopleOf(problem) {
  const people = [];
  for (const [side, relation] of [
    ["packing", "<="],
    ["covering", ">="],
  ]) {
    const { A, b, person } = problem[side] ?? {};
    person?.forEach((id, row) =>
      (people[id] ??= []).push(`${rowsOf(A)[row]} ${relation} ${b[row]}`),
    );
  }
  return people;
}

const rules = [
  { name: "order", sum: { bus: 1, tram: -1 }, atMost: 0 },
  { name: "fleet", sum: { bus: 1, tram: 1 }, atLeast: 2, atMost: 9 },
  { name: "fixed", sum: { tram: 2 }, equals: 6 },
];
const people = [["1,2 <= 10", "1,2 >= 1"], ["3,0 <= 7", "3,0 >= 2"], ["0,0 <= 0"]];

test("LP: named rows are people, the others rules, and integers are kept", async () => {
  const rows = [
    "order: bus - tram <= 0",
    "p1: 1 <= bus + 2 tram <= 10",
    "fleet: 2 <= bus + tram <= 9",
    "p2: -7 <= -3 bus <= -2",
    "fixed: 2 tram = 6",
    "p3: bus >= 0",
  ];
  for (const wanted of ["p", /^p\d/, /^P/gi]) {
    const model = await readLp(lp("max 3 bus + tram", rows, "general\ntram"), { private: wanted });
    const { maximize, integer, names } = model.problem;
    assert.deepEqual([[...maximize], integer, names], [[3, 1], ["tram"], ["bus", "tram"]]);
    assert.deepEqual(
      [model.problem.rules, peopleOf(model.problem), codes(model)],
      [rules, people, []],
    );
  }
});

const mps = `ROWS
 N cost
 L order
 G p1
 G fleet
 L p2
 E fixed
 G p3
COLUMNS
 bus cost 3 order 1
 bus p1 1 fleet 1
 bus p2 3 p3 1
 m 'MARKER' 'INTORG'
 tram cost 1 order -1
 tram p1 2 fleet 1
 tram fixed 2
 m 'MARKER' 'INTEND'
RHS
 p1 1 fleet 2
 p2 7 fixed 6
RANGES
 p1 9 fleet 7
 p2 5
BOUNDS
 UP b tram 5
ENDATA`;

test("MPS: the same", async () => {
  const { problem } = await readMps(mps, { private: "p", sense: "maximize" });
  assert.deepEqual([problem.rules, peopleOf(problem), problem.integer], [rules, people, ["tram"]]);
});

test("MPS: a missing sense is not taken for a minimum that no person limits", () =>
  rejectsWith(
    readMps("ROWS\n N c\n L p\nCOLUMNS\n x c 1 p 1\nRHS\n p 1\nENDATA", { private: "p" }),
    "invalid-problem",
    /`sense: "maximize"`/,
  ));

test("Pyomo's rows are found by their author's names, and its ranges are one person", async () => {
  const rows = [
    "r_l_cust(1)_: x >= 1",
    "r_u_cust(1)_: x <= 2",
    "c_u_cust(2)_: x <= 3",
    "c_u_total_: x <= 9",
  ];
  for (const wanted of ["c", /^cust/, /^._u_cust/]) {
    const { problem } = await readLp(lp("max x", rows), { private: wanted });
    assert.deepEqual(
      [peopleOf(problem), problem.rules.length],
      [[["1 <= 2", "1 >= 1"], ["1 <= 3"]], 1],
    );
  }
});

test("a row that always holds keeps its numbers where its block can hold them", async () => {
  const read = async (goal, rows) =>
    peopleOf((await readLp(lp(goal, rows), { private: "p" })).problem);
  assert.deepEqual(await read("max x", ["p1: 0 x <= 5", "p2: x >= 0"]), [["0 <= 5"], ["0 <= 0"]]);
  assert.deepEqual(await read("min x", ["p1: 0 x <= 5", "p2: x >= 0"]), [["0 >= 0"], ["1 >= 0"]]);
});

test("a pattern can say whose row each is", async () => {
  const rows = ["t_ana_1: x <= 1", "t_ben_1: x <= 2", "t_ana_2: x <= 3"];
  const { problem } = await readLp(lp("max x", rows), { private: /^t_(?<person>[a-z]+)/ });
  assert.deepEqual([...problem.packing.person], [0, 1, 0]);
});

test("the objective's own block always exists, and with no objective one block is enough", async () => {
  const rows = ["p1: x >= 1", "p2: x >= 2", "cap: x <= 5"];
  const opposed = await readLp(lp("max x", rows), { private: "p" });
  assert.deepEqual(peopleOf(opposed.problem), [
    ["0 <= 0", "1 >= 1"],
    ["0 <= 0", "1 >= 2"],
  ]);
  const serving = await readLp(lp("min 0 x", rows), { private: "p" });
  assert.deepEqual(Object.keys(serving.problem).sort(), [
    "covering",
    "lower",
    "names",
    "rules",
    "upper",
  ]);
});

test("whatever public may come from a person is pointed out", async () => {
  const warned = async (rows, wanted = "p") =>
    codes(await readLp(lp("max x", ["p1: x <= 1", ...rows]), { private: wanted }));
  assert.deepEqual(await warned(["p2: x >= 0.5"]), ["shape-from-rows"]);
  assert.deepEqual(await warned(["p2: x + insulin <= 2"]), ["not-in-objective"]);
  assert.deepEqual(await warned(["x <= 2"]), ["possible-people"]);
  assert.deepEqual(await warned(["p2: x <= 2"], "p1"), ["possible-people"]);
  assert.deepEqual(await warned(["x <= 2"], ""), []);
});

test("a rule's names are only text", async () => {
  const text = lp("max __proto__", ["p: __proto__ <= 1", "r: 2 __proto__ <= 3"]);
  const [{ sum }] = (await readLp(text, { private: "p" })).problem.rules;
  assert.deepEqual(Object.entries(sum), [["__proto__", 2]]);
});

test("what `private` cannot mean is refused", async () => {
  const read = (rows, wanted) => readLp(lp("max x + y", rows), { private: wanted });
  await rejectsWith(read(["a: x <= 1"], "p"), "invalid-options", /matches no row.*"a"/);
  await rejectsWith(read(["a: x <= 1"], true), "invalid-options", /RegExp/);
  await rejectsWith(read(["p: x - y <= 1"], "p"), "invalid-problem", /row "p".*public rule/);
  await rejectsWith(read(["p: x <= 1", "r: 0 x >= 1"], "p"), "invalid-problem", /meet row "r"/);
});

test("one person's row changes nothing public, and nobody else, unless a warning says so", async () => {
  const terms = fc.shuffledSubarray(["2 a", "0 b", "c", "d", "__dummy"], { minLength: 1 });
  const limits = fc.constantFrom("% <= 4", "% >= 0", "% >= 2", "1 <= % <= 3", "% = 2", "% <= 1e30");
  const row = fc.tuple(terms, limits).map(([sum, form]) => form.replace("%", sum.join(" + ")));
  const objective = fc.constantFrom("max b + a", "min b + a", "min 0 b + 0 a");
  const publicPart = ({ packing, covering, ...rest }) => [
    Boolean(packing),
    Boolean(covering),
    rest,
  ];
  let compared = 0;
  const property = fc.asyncProperty(
    objective,
    fc.array(row, { minLength: 2, maxLength: 6 }),
    row,
    async (goal, rows, other) => {
      const read = (all) =>
        readLp(
          lp(
            goal,
            [...all.map((each, id) => `p${id}: ${each}`), "cap: d + c <= 9"],
            "bounds\n__dummy = 0",
          ),
          { private: "p" },
        );
      const models = [await read(rows), await read(rows.with(0, other))];
      const [before, after] = models.map(({ problem }) =>
        peopleOf(problem).map((own) => own?.filter((text) => !/^[0,]+ .= 0$|^[0,]+ <=/.test(text))),
      );
      assert.deepEqual([before.length, after.length], [rows.length, rows.length]);
      assert.ok([...before, ...after].every(Boolean));
      assert.deepEqual(after.slice(1), before.slice(1));
      if (models.flatMap(codes).includes("shape-from-rows")) return;
      assert.deepEqual(publicPart(models[1].problem), publicPart(models[0].problem));
      compared++;
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 600 });
  assert.ok(compared > 200);
});
