import assert from "node:assert/strict";
import { test } from "node:test";
import { readMps } from "private-lp/io";
import { bakery, bakeryMps } from "./samples.js";
import { codes, plain, rejectsWith } from "./support.js";

const edit = (from, to) => bakeryMps.replace(from, to);
const senseless = edit("OBJSENSE\n    MAX\n", "");
const before = (section, lines) => edit(`\n${section}\n`, `\n${lines}\n${section}\n`);

for (const [name, [source, ...warnings]] of Object.entries({
  "fixed format": [bakeryMps],
  "free format from column 1": [bakeryMps.replace(/^ +/gm, "").replace(/ +/g, "\t")],
  "spaces in fixed names": [bakeryMps.replaceAll("ana ", "a na").replace("L  ana", "L  a na")],
  "no set names": [bakeryMps.replace(/rhs|bnd/g, "   ")],
  "a set called RHS": [edit("    rhs", "RHS")],
  "the sense on one line": [edit("OBJSENSE\n", "OBJSENSE")],
  "the sense in PuLP's comment": [`*SENSE:Maximize\n${senseless}`],
  "a Fortran exponent and a $ comment": [edit("  4\n", "0.4D1  $ four\n")],
  "1e30 for infinity": [before("ENDATA", " UP bnd cake 1e30")],
  "a range down to 0": [before("BOUNDS", "RANGES\n rng ana 10")],
  "a flipped row": [edit("L  ben", "G  ben").replace(" 4\n", "-4\n").replace(" 12", "-12")],
  "negative costs": [senseless.replace(" 3 ", "-3 ").replace(" 2.5", "-2.5"), "objective-negated"],
  "an objective constant": [before("BOUNDS", " rhs profit 5"), "objective-constant"],
  "a second set": [before("BOUNDS", " other ana 99"), "sets-ignored"],
  "a named objective": [edit("ROWS", "OBJNAME profit\nROWS\n N spare"), "rows-dropped"],
  "an integer bound": [edit("UP", "UI"), "integrality-dropped"],
})) {
  test(`MPS: ${name}`, async () => {
    const model = await readMps(source);
    assert.deepEqual(plain(model.problem), bakery);
    assert.deepEqual(codes(model), warnings);
  });
}

test("the sense option supplies what the file leaves out", async () => {
  await rejectsWith(readMps(senseless), "invalid-problem", /`sense: "maximize"`/);
  assert.deepEqual(plain((await readMps(senseless, { sense: "maximize" })).problem), bakery);
});

test("marked integers with no bounds are binary, with a warning", async () => {
  const columns = " m 'MARKER' 'INTORG'\n bun ana 1\n m 'MARKER' 'INTEND'\n pie ben 1\n tart ben 1";
  const model = await readMps(before("RHS", columns).replace("ENDATA", " BV bnd tart\nENDATA"));
  assert.deepEqual([...model.problem.upper], [8, Infinity, 1, Infinity, 1]);
  assert.deepEqual(codes(model), ["assumed-binary", "integrality-dropped"]);
});

for (const [type, range, limits] of [
  ["L", -2, [3, 5]],
  ["G", -2, [5, 7]],
  ["E", 2, [5, 7]],
  ["E", -2, [3, 5]],
]) {
  test(`a range of ${range} on a row of type ${type} with right-hand side 5`, async () => {
    const text = `ROWS\n ${type} r\nCOLUMNS\n x r 1\nRHS\n r 5\nRANGES\n r ${range}\nENDATA`;
    const { covering, packing } = (await readMps(text)).problem;
    assert.deepEqual([covering.b[0], packing.b[0]], limits);
  });
}

for (const [source, code, message] of [
  [edit("L  ben", "E  ben"), "invalid-problem", /^Line 8: row "ben" is an equality/],
  [before("ENDATA", " MI bnd cake"), "invalid-problem", /^Line 18: "cake" .*-Infinity/],
  [before("ENDATA", " SC bnd cake 4"), "invalid-problem", /^Line 18: .*semi-continuous/],
  [before("ENDATA", "QUADOBJ\n cake cake 1"), "invalid-problem", /^Line 18: .*QUADOBJ/],
  [edit("  4\n", "inf\n"), "invalid-problem", /row "ben" has the coefficient Infinity/],
  [edit("bread     ben", "bread     bob"), "parse", /^Line 11: "bob" is no row/],
  [edit("2.5", "2,5"), "parse", /^Line 12: .*not "2,5"/],
  [edit("UP bnd       bread", "UP bnd       toast"), "parse", /^Line 16: "toast" is no column/],
  [edit("UP", "XX"), "parse", /^Line 16: expected a bound's type/],
  [before("COLUMNS", " L ana"), "parse", /^Line 9: there is already a row/],
  [before("RHS", " cake ana 1"), "parse", /^Line 13: .*second coefficient/],
  [before("RHS", " bread ana 1"), "parse", /^Line 13: .*came before/],
  [before("BOUNDS", " rhs ana 1"), "parse", /^Line 15: .*second RHS/],
  [edit("ROWS", "OBJNAME gain\nROWS"), "parse", /OBJNAME names "gain"/],
  [edit("ENDATA", ""), "parse", /cut short/],
  ["Maximize\n x", "parse", /`readLp`/],
]) {
  test(`MPS: ${code} ${message}`, () => rejectsWith(readMps(source), code, message));
}
