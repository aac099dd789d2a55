// A recipe as a Node program that runs against the package.
import type { SolveOptions } from "private-lp";
import { entriesOf, literal } from "./literal.ts";
import type { ModelRecipe, Recipe, TableRecipe } from "./recipe.ts";

const TABLE_NAMES = { packing: "limits", covering: "needs" };

function tableLines({ sheet, options, blocks, fields }: TableRecipe): string[] {
  const source = sheet ? "sheet" : "file";
  const readings = blocks.map(({ side, column }) => {
    const format = column === undefined ? "format" : `{ ...format, bound: ${literal(column)} }`;
    return `const ${TABLE_NAMES[side]} = await readTable(${source}, ${format});`;
  });
  const linesArePeople = options.person === undefined && blocks.length > 1;
  const rows = blocks.map(({ side, value }) => {
    const table = TABLE_NAMES[side];
    const parts = [
      `A: ${table}.A`,
      `b: ${value === undefined ? `${table}.b` : literal(value)}`,
      options.person !== undefined && `person: ${table}.person`,
      linesArePeople && "person",
      options.group !== undefined && `group: ${table}.group`,
    ];
    return `${side}: { ${parts.filter(Boolean).join(", ")} }`;
  });
  return [
    ...(sheet ? [`const sheet = await readSheet(new Blob([file]), ${literal(sheet)});`] : []),
    `const format = ${literal(options)};`,
    ...readings,
    ...(linesArePeople ? ["const person = [...limits.b.keys()]; // one for each line"] : []),
    "",
    "const problem = {",
    ...[...entriesOf(fields, "  "), ...rows].map((entry) => `  ${entry},`),
    "};",
  ];
}

function modelLines({ reader, options, rules }: ModelRecipe): string[] {
  const rest = entriesOf(options, "").length > 0 ? `, ${literal(options)}` : "";
  const added = [
    `const rules = ${literal(rules)};`,
    "problem.rules = [...(problem.rules ?? []), ...rules];",
  ];
  return [`const { problem } = await ${reader}(file${rest});`, ...(rules.length > 0 ? added : [])];
}

export function programOf(recipe: Recipe, options: SolveOptions): string {
  const isTable = recipe.reader === "readTable";
  const sheetImport = 'import { readSheet } from "read-excel-file/universal"; // install it too';
  return [
    "// Save as solve.mjs, then run: node solve.mjs <file>",
    "// Every run spends privacy again, and the playground's meter does not see it.",
    'import { readFile } from "node:fs/promises";',
    'import { solve } from "private-lp";',
    `import { ${recipe.reader} } from "private-lp/io";`,
    ...(isTable && recipe.sheet ? [sheetImport] : []),
    "",
    "const file = await readFile(process.argv[2]);",
    ...(isTable ? tableLines(recipe) : modelLines(recipe)),
    "",
    `const options = ${literal(options)};`,
    "const result = await solve(problem, options);",
    "console.log(JSON.stringify(result, null, 2)); // safe to publish",
    "",
  ].join("\n");
}
