// Words that are terms in LP format, and names to the tools that write them.
import assert from "node:assert/strict";
import { test } from "node:test";
import { readLp } from "private-lp/io";
import { marks } from "./samples.js";
import { codes, inChunks, plain } from "./support.js";

const { none, pulp, gurobi } = marks;
const split = ["name-split"];
const joined = ["name-joined"];

for (const [name, mark, objective, rows, costs, warnings] of [
  ["a term whose variable comes later", pulp, "3bread", "bread <= 1", { bread: 3 }, split],
  ["a sum whose variables come later", gurobi, "x+y", "x + y <= 1", { x: 1, y: 1 }, split],
  ["a variable with an underscore", none, "2_z", "_z <= 1", { _z: 2 }, []],
  ["the same with changing numbers", none, "2_z", "3_z <= 1", { _z: 2 }, split],
  ["a term with changing numbers", pulp, "3bread", "2bread <= 1", { bread: 3 }, split],
  ["a term that occurs once", pulp, "3bread + x", "x <= 1", { bread: 3, x: 1 }, split],
  ["a sum that occurs once", gurobi, "x+y", "x <= 1", { x: 1, y: 1 }, split],
  ["terms without spaces", pulp, "3tea+2pie", "3tea+2pie<=1", { tea: 3, pie: 2 }, []],
  ["a coefficient that ends a line", gurobi, "x+2\n y", "x+2\n y <= 1", { x: 1, y: 2 }, split],
  ["a coefficient after a sign", gurobi, "x+2 y", "x+2 y <= 1", { x: 1, y: 2 }, []],
  ["a decimal in front", pulp, "0.5tea", "0.5tea <= 1", { tea: 0.5 }, split],
  ["a number after a sign", none, "x + y", "x-1 + y <= 1", { x: 1, y: 1 }, split],
  ["a word that recurs", pulp, "1st_prize", "1st_prize<=1", { "1st_prize": 1 }, joined],
  ["the same with a sign", gurobi, "2 tv+web", "tv+web <= 1", { "tv+web": 2 }, joined],
  ["two years in a sum", none, "1_a + 2_a", "2_a <= 1", { "1_a": 1, "2_a": 1 }, joined],
  ["a later coefficient", pulp, "4g + g", "4g + g <= 1\n2 4g <= 1", { "4g": 1, g: 1 }, []],
  ["a later bound", gurobi, "3 a-1", "a-1 <= 1\nbounds\n0 <= a-1 <= 1", { "a-1": 3 }, []],
]) {
  test(`odd words: ${name}`, async () => {
    const text = `${mark}${objective}\nSubject To\n${rows}\nEnd`;
    for (const source of [text, inChunks(text, 7)]) {
      const model = await readLp(source);
      const { names, maximize } = plain(model.problem);
      assert.deepEqual(
        [names, maximize, codes(model)],
        [Object.keys(costs), Object.values(costs), warnings],
      );
    }
  });
}

test("with `private`, the objective explains the words of people's rows", async () => {
  const text = `${pulp}bread + 1st_prize\nSubject To\np: 3bread + 1st_prize <= 1\nEnd`;
  const { problem } = await readLp(text, { private: "p" });
  assert.deepEqual(
    [problem.names, [...problem.packing.A.data]],
    [
      ["bread", "1st_prize"],
      [3, 1],
    ],
  );
});
