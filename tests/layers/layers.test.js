// The core's layers, and the wall between the methods and the rows.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { filesUnder, inRoot } from "../../scripts/lib/project.js";

/** What each folder of src may include, beside itself. */
const LAYERS = {
  problem: [],
  model: ["problem"],
  privacy: ["problem"],
  queries: ["problem", "privacy"],
  kernels: ["problem", "privacy", "queries"],
  data: ["problem", "privacy", "queries", "kernels"],
  solvers: ["problem", "model", "privacy", "queries", "data"],
  session: ["problem", "model", "privacy", "queries", "kernels", "data", "solvers"],
};

/** All that a method may reach, however indirectly. None of it holds a row or a sensitivity. */
const PUBLIC = new RegExp(
  "^(solvers/|model/|queries/|problem/(context|error|shape|text|variables)\\.h$|" +
    "privacy/(receipt|noisy_sums|zcdp)\\.h$|data/(private_data|oracle)\\.h$)",
);

/** A method could only get round the headers by declaring these itself, or by casting. */
const FORBIDDEN =
  /\b(Vault|Private(Rows|Sums|Scores|Counts)|Row(Store|Block|Chunk)|Accountant|\w+Mechanism|reinterpret_cast|extern|friend|emscripten)\b|#\s*define/;

const SOURCES = new Map(
  filesUnder("src").map((file) => [file.slice("src/".length), readFileSync(inRoot(file), "utf8")]),
);

function faultsIn(sources) {
  const folderOf = (file) => file.split("/")[0];
  // Angle brackets find the project's headers too.
  const includesOf = (file) =>
    Array.from(sources.get(file).matchAll(/^\s*#\s*include\s*(["<]?)([^">\s]+)/gm))
      .filter(([, mark, name]) => mark !== "<" || sources.has(name) || name.includes(".."))
      .map(([, , name]) => name);
  const faults = [];
  for (const [file, text] of sources) {
    const allowed = [folderOf(file), ...LAYERS[folderOf(file)]];
    for (const name of includesOf(file)) {
      if (!sources.has(name) || !allowed.includes(folderOf(name)))
        faults.push(`${file} includes ${name}`);
    }
    if (folderOf(file) !== "solvers") continue;
    const reached = new Set([file]);
    for (const name of reached) {
      if (!PUBLIC.test(name)) faults.push(`${file} reaches ${name}`);
      else if (sources.has(name)) includesOf(name).forEach((next) => reached.add(next));
    }
    const word = FORBIDDEN.exec(text.replace(/\/\/.*/g, ""));
    if (word) faults.push(`${file} uses ${word[0]}`);
  }
  return faults;
}

test("each layer includes only those below it, and no method can reach a private value", () => {
  assert.ok(SOURCES.has("solvers/method.h"));
  assert.deepEqual(faultsIn(SOURCES), []);
});

test("each way round the wall is found", () => {
  for (const [file, line, fault] of [
    ["solvers/plan.cpp", '#include "kernels/share_sums.h"', /includes kernels/],
    ["solvers/plan.cpp", "#include <data/vault.h>", /reaches data\/vault/],
    ["solvers/plan.cpp", '#include "../privacy/mechanisms.h"', /includes \.\./],
    ["solvers/plan.cpp", "struct Vault {};", /uses Vault/],
    ["data/private_data.h", '#include "privacy/mechanisms.h"', /reaches privacy\/mechanisms/],
    ["problem/shape.h", '#include "model/model.h"', /shape\.h includes model/],
  ]) {
    const planted = new Map(SOURCES).set(file, `${line}\n${SOURCES.get(file)}`);
    assert.match(faultsIn(planted).join("\n"), fault);
  }
});
