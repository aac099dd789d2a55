// The manual's samples run, its links lead somewhere, and its table of sizes is the product's.
import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { plan } from "private-lp";
import { filesUnder, inRoot } from "../../scripts/lib/project.js";
import { run } from "../support/consumer.js";

const pages = ["README.md", ...filesUnder("docs").filter((file) => file.endsWith(".md"))];
const read = (page) => readFileSync(inRoot(page), "utf8");

const samples = pages.flatMap((page) =>
  Array.from(read(page).matchAll(/^```js\n(.*?)^```/gms), ([, code], k) => ({ page, k, code })),
);

test("the README and the guide have samples", () => {
  for (const page of ["README.md", "docs/guide.md"]) {
    assert.ok(samples.some((sample) => sample.page === page));
  }
});

for (const { page, k, code } of samples) {
  test(`${page}, sample ${k + 1}, runs and prints`, async () => {
    const { stdout, stderr } = await run(process.execPath, ["--input-type=module", "-e", code]);
    assert.equal(stderr, "");
    assert.match(stdout, /\S/);
    assert.doesNotMatch(stdout, /NaN|undefined/);
  });
}

test("links between pages lead to files and headings that exist", () => {
  const slug = (heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-");
  const anchors = (page) => Array.from(read(page).matchAll(/^#+ (.*)/gm), ([, text]) => slug(text));
  for (const page of pages) {
    for (const [link, file, anchor] of read(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)) {
      const target = file ? path.join(path.dirname(page), file) : page;
      assert.ok(existsSync(inRoot(target)), `${page}: ${link}`);
      assert.ok(!anchor || anchors(target).includes(anchor), `${page}: ${link}`);
    }
  }
});

test("the guide's fewest rows are accepted, and a tenth fewer are not", async () => {
  const [table] = read("docs/guide.md").match(/^\| `maxViolated` +\| ε.*?\n\n/ms);
  const cells = (line) =>
    line
      .split("|")
      .slice(1, -1)
      .map((cell) => Number(cell.replace(/[^\d.]/g, "")));
  const [[, ...epsilons], , ...lines] = table.trim().split("\n").map(cells);
  assert.ok(lines.length > 0);
  for (const [maxViolated, ...sizes] of lines) {
    for (const [k, rows] of sizes.entries()) {
      const options = { epsilon: epsilons[k], delta: 1e-6, maxViolated };
      const accepts = async (rows) => (await plan({ kind: "packing", rows, cols: 20 }, options)).ok;
      assert.ok(await accepts(rows), `${rows} at ${maxViolated}`);
      assert.ok(!(await accepts(Math.floor(0.9 * rows))), `${rows} at ${maxViolated}`);
    }
  }
});
