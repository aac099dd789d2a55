// Type declarations for the public entry points, and for nothing that they do not mention.
import path from "node:path";
import ts from "typescript";
import { inRoot, root } from "./project.js";

const SOURCES = inRoot("bindings/ts");

/** A map from file name, relative to bindings/ts, to the text of its declaration. */
export function declarationsOf(entries) {
  const { config } = ts.readConfigFile(inRoot("tsconfig.json"), ts.sys.readFile);
  const { options, fileNames } = ts.parseJsonConfigFileContent(config, ts.sys, root);
  const program = ts.createProgram(fileNames, {
    ...options,
    noEmit: false,
    noCheck: true,
    declaration: true,
    emitDeclarationOnly: true,
    stripInternal: true,
  });

  const declarations = new Map();
  // A Set visits what is added while it is being walked.
  const reached = new Set(entries.map((entry) => inRoot(entry)));
  for (const source of reached) {
    program.emit(program.getSourceFile(source), (name, contents) => {
      declarations.set(path.relative(SOURCES, name), contents);
      for (const { fileName } of ts.preProcessFile(contents).importedFiles) {
        if (!fileName.startsWith(".")) continue;
        reached.add(path.resolve(path.dirname(source), fileName.replace(/\.js$/, ".ts")));
      }
    });
  }
  return declarations;
}
