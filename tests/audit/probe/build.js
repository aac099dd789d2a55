// Links the package's own object files with a few patched copies, into build/audit/.
import { execFileSync, execSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { inRoot } from "../../../scripts/lib/project.js";
import { FAULT_PATCHES, WATCHES, patched } from "./patches.js";

const SOLVER = inRoot("build/wasm/libsolver.a");
const WATCH = inRoot("tests/audit/probe/watch");
const LINK_FLAGS = [
  ...["--bind", "-msimd128", "-sMODULARIZE=1", "-sEXPORT_ES6=1", "-sENVIRONMENT=web,worker"],
  ...["-sFILESYSTEM=0", "-sALLOW_MEMORY_GROWTH=1", "-sTOTAL_STACK=1MB", "-sASSERTIONS=0"],
  ...["-sWASM_BIGINT=1"],
];

/** The command that compiles a source for the package, up to its file names. */
function compilerOf(source) {
  const commands = JSON.parse(readFileSync(inRoot("build/wasm/compile_commands.json"), "utf8"));
  const { command } = commands.find(({ file }) => file.endsWith(source));
  return `${command.slice(0, command.indexOf(" -o "))} -I"${path.dirname(WATCH)}"`;
}

function patchedCopies(patches) {
  const copies = new Map();
  for (const patch of patches) {
    const source = copies.get(patch.file) ?? readFileSync(inRoot(patch.file), "utf8");
    copies.set(patch.file, patched(source, patch));
  }
  return [...copies].map(([file, text]) => ({
    name: path.basename(file),
    text,
    compiler: compilerOf(file),
  }));
}

/** Builds the module unless it is up to date, and returns its path without the extension. */
export function buildProbe({ faulty }) {
  const output = (name) => inRoot("build/audit", faulty ? "faulty" : "real", name);
  const copies = [
    ...patchedCopies(faulty ? [...WATCHES, ...FAULT_PATCHES] : WATCHES),
    {
      name: "watch.cpp",
      text: readFileSync(`${WATCH}.cpp`, "utf8"),
      compiler: compilerOf("embind.cpp"),
    },
  ];
  const stamp = createHash("sha256")
    .update(readFileSync(SOLVER))
    .update(readFileSync(`${WATCH}.h`))
    .update(JSON.stringify([copies, LINK_FLAGS]))
    .digest("hex");
  if (existsSync(output(stamp))) return output("probe");

  rmSync(output(""), { recursive: true, force: true });
  mkdirSync(output(""), { recursive: true });
  for (const { name, text, compiler } of copies) {
    writeFileSync(output(name), `#include "watch.h"\n${text}`);
    execSync(`${compiler} -c ${name} -o ${name}.o`, { cwd: output("") });
  }
  // An object given before the archive takes the place of the archive's own.
  const objects = copies.map(({ name }) => output(`${name}.o`));
  execFileSync("em++", [...LINK_FLAGS, ...objects, SOLVER, "-o", output("probe.mjs")]);
  writeFileSync(output(stamp), "");
  return output("probe");
}
