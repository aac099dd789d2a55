// What the readers give is what `solve` takes.
import assert from "node:assert/strict";
import { test } from "node:test";
import { readLp, readPabulib, readTable } from "private-lp/io";
import { seededRandom } from "../support/random.js";
import { solveChecked } from "../support/solving.js";

const PEOPLE = 4000;
const random = seededRandom(1);
const lines = (line) => Array.from({ length: PEOPLE }, (_, i) => line(i)).join("\n");
const use = () => `${(1 + random()).toFixed(2)} x + ${(1 + random()).toFixed(2)} y`;
const LOOSE = { maxViolated: 0.15 };

test("an election with blank ballots gives whole projects within its budget", async () => {
  const { problem } = await readPabulib(
    "META\nkey;value\nbudget;100\nvote_type;approval\nPROJECTS\nproject_id;cost\n1;60\n2;50\n3;40\n" +
      `VOTES\nvoter_id;vote\n${lines((i) => `${i};${["1,2", "2", "3", ""][i % 4]}`)}`,
  );
  const { x, rows } = await solveChecked(problem);
  assert.deepEqual([[...x], rows], [[0, 1, 1], PEOPLE]);
});

test("a model keeps its rules and whole variables, and a range is one person", async () => {
  const people = lines((i) => ` home_${i}: 20 <= ${use()} <= 90`);
  const text = `Minimize\n cost: x + 2 y\nSubject To\n even: x - y <= 3\n${people}\nGeneral\n y\nEnd`;
  const { problem } = await readLp(text, { private: "home_" });
  const { status, rows, values } = await solveChecked(problem, LOOSE);
  assert.deepEqual([status, rows], ["solved", PEOPLE]);
  assert.ok(Number.isInteger(values.y) && values.x - values.y <= 3 + 1e-9);
});

test("a model that maximises against people's needs goes as far as its rules allow", async () => {
  const text = `Maximize\n x + y\nSubject To\n cap: x + y <= 50\n${lines((i) => ` home_${i}: ${use()} >= 9`)}\nEnd`;
  const { status, objective } = await solveChecked(
    (await readLp(text, { private: "home_" })).problem,
    LOOSE,
  );
  assert.ok(status === "solved" && objective > 49.5, `${objective}`);
});

test("a table's person and group columns fit a block", async () => {
  const trips = lines((i) => `p${i >> 1},${i % 4 < 2 ? "north" : "south"},${random()},${random()}`);
  const options = {
    strict: true,
    header: true,
    columns: ["bus", "tram"],
    person: "id",
    group: "area",
  };
  const { A, person, group, names } = await readTable(`id,area,bus,tram\n${trips}`, options);
  const problem = {
    names,
    maximize: "total",
    packing: { A, person, group },
    groups: ["north", "south"],
  };
  const { rows, groups } = await solveChecked(problem, LOOSE);
  assert.deepEqual([rows, groups.length], [PEOPLE / 2, 2]);
});
