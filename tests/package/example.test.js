import assert from "node:assert/strict";
import { test } from "node:test";
import { run } from "../support/consumer.js";

test("the example prints its credit, answer, certificate and receipt, and exits", async () => {
  const { stdout } = await run(process.execPath, ["examples/masts.js"]);
  assert.match(stdout, /GeoNames.*CC BY 4\.0/);
  assert.match(stdout, /Answer: total power \d+/);
  assert.match(stdout, /At most [\d,]+ areas \(\d\.\d%\)/);
  assert.match(stdout, /Northeast +at most +[\d.]+% of about [\d,]+ areas/);
  assert.match(stdout, /Receipt: epsilon 1, delta 0\.000001, rho 0\.02436\n +\S.*rho 0\.0/);
});
