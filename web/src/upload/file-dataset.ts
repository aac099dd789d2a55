// From a finished setup and its file to a dataset. This is where the public inputs are drawn off.
import type { AnyProblem, Warning } from "private-lp";
import type { ReadOptions, Table } from "private-lp/io";
import { kindOf, rowsIn, SIDES } from "../dataset.ts";
import type { Dataset, PublicFields, PublicInputs } from "../dataset.ts";
import { quoted } from "../format.ts";
import { assemble, type Recipe } from "../recipe/recipe.ts";
import { fileWording } from "./file-wording.ts";
import { LABELS } from "./labels.ts";
import type { FileModel, OpenedFile } from "./opened-file.ts";
import { modelReadingOf, need, needHeadcount, rulesOf, tableRecipeOf } from "./setup-recipe.ts";
import type { Setup } from "./setup.ts";
import { statementOf } from "./statement.ts";

function countPeople(problem: AnyProblem): number {
  const blocks = SIDES.flatMap((side) => problem[side] ?? []);
  if (!blocks[0].person) return rowsIn(blocks[0]);
  return new Set(blocks.flatMap(({ person = [] }) => Array.from(person))).size;
}

function datasetOf(setup: Setup, recipe: Recipe, problem: AnyProblem): Dataset {
  const { packing, covering, ...rest } = problem;
  const fields = rest as PublicFields;
  const { hidesWhoTookPart, headcount } = setup;
  const inputs: PublicInputs = {
    kind: kindOf(problem),
    fields,
    people: hidesWhoTookPart ? (headcount as number) : countPeople(problem),
    hidesWhoTookPart,
    byPerson: Boolean((packing ?? covering)?.person),
    wording: fileWording(Boolean(fields.maximize ?? fields.minimize)),
  };
  return { inputs: { ...inputs, statement: statementOf(inputs, recipe) }, recipe, problem };
}

/** The solver refuses these faults too, but only once the user has decided to spend. */
function checkGroups({ group = [], person }: Table, groups: string[]): void {
  const listed = new Set(groups);
  const groupOf = new Map<string, string>();
  group.forEach((label, row) => {
    const who = person ? `The person ${quoted(person[row])}` : `Person ${row + 1} of the file`;
    if (!listed.has(label)) {
      const has = label ? `is in the group ${quoted(label)}, which is not listed` : "has no group";
      throw new Error(
        `${who} ${has}. If the group is public knowledge, add it to ${quoted(LABELS.groups)}. If not, give such people a listed group, such as “other”, in the file.`,
      );
    }
    if (!person) return;
    if ((groupOf.get(person[row]) ?? label) !== label) {
      throw new Error(
        `${who} is in two groups. Correct the file, or choose another ${quoted(LABELS.group)}.`,
      );
    }
    groupOf.set(person[row], label);
  });
}

/** The warnings quote the file, so they stay in the private area. */
export async function tableDataset(
  file: OpenedFile,
  setup: Setup,
  how: ReadOptions,
): Promise<{ dataset: Dataset; warnings: Warning[] }> {
  const recipe = tableRecipeOf(setup);
  const tables = await file.tables(recipe, how);
  checkGroups(tables[0], setup.groups);
  const dataset = datasetOf(setup, recipe, assemble(recipe, tables));
  return { dataset, warnings: tables.flatMap(({ warnings }) => warnings) };
}

export function modelDataset({ problem }: FileModel, setup: Setup): Dataset {
  need(setup.confirmed, "Check what will be published, then tick the box below it.");
  needHeadcount(setup);
  const added = rulesOf(setup, problem.names);
  const rules = [...(problem.rules ?? []), ...added];
  return datasetOf(setup, { ...modelReadingOf(setup), rules: added }, { ...problem, rules });
}
