import Papa from "papaparse";
import type { DenseMatrix } from "private-lp";
import { at, kindOf, SIDES, type Dataset, type PublicInputs } from "../dataset.ts";
import { assemble, type BlockRecipe, type Rows, type TableRecipe } from "../recipe/recipe.ts";
import type { Settings } from "../settings.ts";

/** How many private rows an example shows. */
export const SAMPLE_ROWS = 4;
const GROUP_COLUMN = "group";

export interface Story {
  question: string;
  summary: string;
  /** A short label for where the rows come from. */
  origin: string;
  /** Where it opens with other settings than the usual. */
  settings: Partial<Settings>;
  load(): Dataset | Promise<Dataset>;
}

export interface Person {
  amounts: number[];
  group: string;
  /** For a block whose bound is a column. */
  bound?: number;
}

/** The recipe reads the file that `rowsAsCsv` writes, so an example's program runs as it is. */
export function exampleOf(
  people: Person[],
  blocks: BlockRecipe[],
  inputs: Pick<PublicInputs, "fields" | "wording" | "credit" | "map">,
): Dataset {
  const { fields } = inputs;
  const cols = fields.names.length;
  const data = new Float64Array(people.length * cols);
  people.forEach(({ amounts }, i) => data.set(amounts, i * cols));
  const rows: Rows = {
    A: { rows: people.length, cols, data },
    b: Float64Array.from(people, ({ bound = 1 }) => bound),
    group: people.map(({ group }) => group),
  };
  const columns = fields.names.map((_, j) => j);
  const options = { strict: true, header: 1, columns, group: GROUP_COLUMN };
  const recipe: TableRecipe = { reader: "readTable", options, blocks, fields };
  const problem = assemble(recipe, [rows, rows]);
  const size = { people: people.length, hidesWhoTookPart: false, byPerson: blocks.length > 1 };
  return { recipe, problem, inputs: { ...inputs, ...size, kind: kindOf(problem) } };
}

export function withoutRulesOrGroups({ problem, recipe, inputs, ...rest }: Dataset): Dataset {
  const { options, blocks } = recipe as TableRecipe;
  const fields = { ...inputs.fields, rules: undefined, groups: undefined };
  const plain: TableRecipe = {
    reader: "readTable",
    options: { ...options, group: undefined },
    blocks,
    fields,
  };
  const tables = SIDES.flatMap((side) => problem[side] ?? []).map(({ A, b }) => ({ A, b }) as Rows);
  return {
    ...rest,
    recipe: plain,
    problem: assemble(plain, tables),
    inputs: { ...inputs, fields },
  };
}

export function rowsAsCsv({ problem, recipe, inputs }: Dataset): string {
  const [{ A, b = 1, group = [] }] = SIDES.flatMap((side) => problem[side] ?? []);
  const { cols, data } = A as DenseMatrix;
  const bounds = (recipe as TableRecipe).blocks.flatMap(({ column }) => column ?? []);
  const lines = Array.from(group, (label, i) => [
    ...Array.from({ length: cols }, (_, j) => data[i * cols + j]),
    label,
    ...bounds.map(() => at(b, i)),
  ]);
  return Papa.unparse([[...inputs.fields.names, GROUP_COLUMN, ...bounds], ...lines]);
}
