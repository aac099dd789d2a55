// People with many rows, groups, and a headcount.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { Budget, evaluateNonPrivate, plan, solve } from "private-lp";
import { problemOf, randomRows, SEEDED } from "../support/problems.js";
import { seededRandom } from "../support/random.js";
import { refusal } from "../support/refusal.js";
import { codesOf, solveChecked, solveTypical } from "../support/solving.js";
import { assertClose } from "../support/validator.js";

const PEOPLE = 8000;

/** From 1 to `most` trips for each person, in a shuffled order. */
function trips(most) {
  const random = seededRandom(most);
  const person = Array.from({ length: PEOPLE }, (_, id) =>
    Array(Math.ceil(most * random() ** 3)).fill(`p${id}`),
  )
    .flat()
    .map((id) => [random(), id])
    .sort(([a], [b]) => a - b)
    .map(([, id]) => id);
  return { A: randomRows({ rows: person.length, cols: 4, density: 0.6 }), person };
}

describe("person", () => {
  const block = trips(30);

  for (const kind of ["packing", "covering"]) {
    test(`${kind}: the allowance and the counts are of people`, async () => {
      const problem = { ...problemOf(kind, block.A), [kind]: block };
      const { status, rows, exact, x, privacy } = await solveTypical(problem, { epsilon: 4 });
      assert.deepEqual([status, rows, privacy.rowsPerPerson], ["solved", PEOPLE, 1]);
      assert.ok(exact.violated > 0.035 * PEOPLE, `${exact.violated}`);
      const evaluation = await evaluateNonPrivate(problem, x);
      assert.deepEqual(
        [evaluation.violated, evaluation.rows, evaluation.loads.length],
        [exact.violated, PEOPLE, block.A.length],
      );
    });
  }

  test("more rows that never matter change nothing that the caller sees", async () => {
    const { A } = problemOf("packing", randomRows({ rows: PEOPLE, cols: 4 })).packing;
    const person = A.map((_, id) => id);
    const empty = A.map((row) => row.map(() => 0));
    const once = await solve({ maximize: [1, 2, 1, 2], packing: { A, person } }, SEEDED);
    const padded = {
      A: [...A, ...empty, ...empty],
      person: [...person, ...person, ...person.map(String)],
    };
    assert.deepEqual(await solve({ maximize: [1, 2, 1, 2], packing: padded }, SEEDED), once);
  });

  test("one id is one person across blocks", async () => {
    const { A, person } = block;
    const band = {
      minimize: [1, 1, 1, 1],
      covering: { A, person },
      packing: { A, b: 400, person },
    };
    const result = await solveChecked(band, { maxViolated: 0.1 });
    assert.deepEqual([result.status, result.rows, codesOf(result)], ["solved", PEOPLE, ["seeded"]]);
    const oneSided = await solveChecked({ ...band, packing: { A: A.slice(0, 500), b: 400 } });
    assert.equal(oneSided.rows, PEOPLE + 500);
    assert.ok(codesOf(oneSided).includes("person-in-one-block"));
  });

  test("wrong ids are refused by their place", async () => {
    const withIds = (person) => ({ maximize: [1, 1, 1, 1], packing: { ...block, person } });
    for (const id of [null, undefined, NaN, "", {}]) {
      await assert.rejects(
        solve(withIds(block.person.with(7, id)), SEEDED),
        refusal("invalid-problem", /person of row 7/),
      );
    }
    await assert.rejects(solve(withIds([1]), SEEDED), refusal("invalid-problem", /one id per row/));
    await assert.rejects(
      solve(withIds(block.person.map((_, row) => row % 50)), SEEDED),
      refusal("too-few-rows", /^50 people/),
    );
    await assert.rejects(
      solve(withIds(block.person), { ...SEEDED, rowsPerPerson: 1 }),
      refusal("invalid-options", /rowsPerPerson.*person/),
    );
  });
});

describe("groups", () => {
  // Each group needs a variable of its own. The north's is dear, so it is the one given up.
  const groups = ["north", "south", "east"];
  const random = seededRandom(2);
  const group = Array.from({ length: 20_000 }, (_, i) => groups[Math.min(i % 4, 2)]);
  const A = group.map((label) =>
    groups.map((own) => (label === own ? 1 + random() : 0.05 * random())),
  );
  const problem = { minimize: [8, 1, 1], covering: { A, group }, groups };
  const shareOf = ({ violated, people }) => violated / people;

  test("the report shows who is left out, to within 2 points for 5,000 people", async () => {
    const { groups: reports, exact } = await solveChecked(problem, { beta: 0.05, unsafeSeed: 3 });
    assert.deepEqual(
      reports.map(({ name }) => name),
      groups,
    );
    assert.ok(shareOf(exact.groups[0]) > 0.15);
    reports.forEach(({ people, violatedShareAtMost }, k) => {
      assertClose(people, exact.groups[k].people, 0.03);
      assert.ok(violatedShareAtMost < shareOf(exact.groups[k]) + 0.02);
    });
  });

  test("the report alone costs under 1% of the objective", async () => {
    const medianOf = async (posed) => {
      const objectives = [];
      for (let unsafeSeed = 1; unsafeSeed <= 21; unsafeSeed++) {
        objectives.push((await solve(posed, { ...SEEDED, unsafeSeed })).objective);
      }
      return objectives.sort((a, b) => a - b)[10];
    };
    assertClose(
      await medianOf(problem),
      await medianOf({ minimize: [8, 1, 1], covering: { A } }),
      0.01,
    );
  });

  test("a cap holds for each group, with rules, person, integer and headcount", async () => {
    const b = 50;
    for (const [change, more] of [
      [{}],
      [{ rules: [{ sum: [0, 1, -1], equals: 0 }] }],
      [{ covering: { A, b, group, person: A.map((_, i) => (i % 4) + 4 * (i >> 3)) } }],
      [{ integer: true }],
      [{}, { headcount: 21_000 }],
    ]) {
      const capped = { ...problem, covering: { A, b, group }, ...change };
      const { status, exact } = await solveChecked(capped, { maxViolatedPerGroup: 0.1, ...more });
      assert.equal(status, "solved", Object.keys({ ...change, ...more }).join());
      assert.ok(shareOf(exact.groups[0]) > 0.05, `${shareOf(exact.groups[0])}`);
    }
  });

  test("a group too small for its cap is named, and the others are still held", async () => {
    const options = { maxViolatedPerGroup: 0.08 };
    const island = {
      ...problem,
      covering: { A, group: group.map((label, i) => (i % 400 === 1 ? "isle" : label)) },
      groups: [...groups, "isle"],
    };
    const result = await solveChecked(island, options);
    assert.equal(result.status, "uncertified");
    const { smallestGroup } = await plan(
      { kind: "covering", rows: A.length, cols: 3, groups: 4 },
      { ...SEEDED, beta: 1e-3, ...options },
    );
    assert.deepEqual(codesOf(result), ["group-too-small", "seeded"]);
    assert.match(
      result.warnings[0].message,
      new RegExp(`"isle".*needs ${smallestGroup.toLocaleString("en")}.*Merge`),
    );
    assert.ok(
      result.groups.slice(0, 3).every(({ violatedShareAtMost }) => violatedShareAtMost <= 0.08),
    );
  });

  test("a group that the bounds leave out is named", async () => {
    const result = await solveChecked(
      { ...problem, upper: [0.6, 1.5, 1.5] },
      { maxViolatedPerGroup: 0.1, maxViolated: 0.5 },
    );
    assert.match(
      result.warnings.find(({ code }) => code === "group-uncertified").message,
      /"north"/,
    );
  });

  test("100 groups are reported, and wrong labels are refused with nothing spent", async () => {
    const labels = (count) => ({
      ...problem,
      covering: { A, group: A.map((_, i) => i % count) },
      groups: [...Array(count).keys()],
    });
    assert.equal((await solveChecked(labels(100), { beta: 1e-5 })).groups.length, 100);
    const budget = new Budget({ epsilon: 1, delta: 1e-6 });
    const refuses = (wrong, ...patterns) =>
      assert.rejects(solve(wrong, { ...SEEDED, budget }), refusal(...patterns));
    await refuses(labels(101), "too-large", /groups/);
    await refuses(
      { ...problem, covering: { A, group: group.with(9, "west") } },
      "invalid-problem",
      /row 9.*"west"/,
    );
    await refuses(
      { ...problem, covering: { A, group, person: A.map((_, i) => i >> 1) } },
      "invalid-problem",
      /row 1.*"south".*"north"/,
    );
    await refuses({ ...problem, groups: undefined }, "invalid-problem", /no groups/);
    await refuses({ ...problem, covering: { A } }, "invalid-problem", /no block has group/);
    await refuses({ ...problem, groups: [...groups, "east"] }, "invalid-problem", /groups\[3\]/);
    await refuses({ ...problem, packing: { A } }, "invalid-problem", /packing\.group/);
    assert.equal(budget.spent.rho, 0);
  });
});

describe("headcount", () => {
  const A = randomRows({ rows: 10_000, cols: 4 });

  test("sets the allowance and the relation, and no true size shows", async () => {
    const results = [];
    for (const rows of [A, A.slice(0, 7000)]) {
      const result = await solveTypical(problemOf("packing", rows), { headcount: 8000 });
      assert.deepEqual(
        [result.status, result.rows, result.privacy.neighbours],
        ["solved", 8000, "add-remove"],
      );
      assert.ok(result.exact.violated > 300, `${result.exact.violated}`);
      results.push([result.privacy, result.warnings]);
    }
    assert.deepEqual(results[0], results[1]);
    assert.equal((await solve(problemOf("packing", A), SEEDED)).privacy.neighbours, "replace");
  });

  test("far fewer or more people than stated are not refused, and the bound holds", async () => {
    await solveChecked(problemOf("covering", A.slice(0, 1)), { headcount: 8000 });
    const hopeless = await solveChecked(
      { ...problemOf("covering", A), upper: 1e-3 },
      { headcount: 5000 },
    );
    assert.ok(hopeless.violatedAtMost >= A.length);
  });

  test("a budget charges it by its own relation", async () => {
    const solveWith = (budget) =>
      solve(problemOf("packing", A), { ...SEEDED, headcount: 10_000, budget });
    const [replacing, adding] = ["replace", "add-remove"].map(
      (neighbours) => new Budget({ epsilon: 3, delta: 1e-6, neighbours }),
    );
    const { privacy } = await solveWith(replacing);
    await solveWith(adding);
    assert.deepEqual([replacing.spent.rho, adding.spent.rho], [4 * privacy.rho, privacy.rho]);
  });
});
