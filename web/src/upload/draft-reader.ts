// Brings a draft up to date with its file, and makes a dataset of it if the form is finished.
import type { Warning } from "private-lp";
import type { ReadOptions } from "private-lp/io";
import { SIDES, type Dataset } from "../dataset.ts";
import { modelDataset, tableDataset } from "./file-dataset.ts";
import type { OpenedFile } from "./opened-file.ts";
import { isTable, type Column, type Setup } from "./setup.ts";
import { columnsOf, type Draft } from "./steps/step.ts";

/** Every column that a setup names. */
export function columnsUsed({ columns, bounds, layout, variables }: Setup): Column[] {
  const decided = layout === "wide" ? variables.map(({ key }) => key) : [];
  const named = [...Object.values(columns), ...SIDES.map((side) => bounds[side].column)];
  return [...named, ...decided].filter((column) => column !== null);
}

/** A name that was read from the wrong line must not linger in a setup that may be shared. */
function forgetOtherColumns(setup: Setup, present: Column[]): void {
  const kept = (key: Column | null): Column | null => (present.includes(key ?? -1) ? key : null);
  for (const role of Object.keys(setup.columns) as (keyof Setup["columns"])[]) {
    setup.columns[role] = kept(setup.columns[role]);
  }
  for (const bound of Object.values(setup.bounds)) bound.column = kept(bound.column);
  if (setup.layout === "wide") {
    setup.variables = setup.variables.filter(({ key }) => kept(key) !== null);
  }
}

/** Shows the file as the setup reads it. Names that the user has not seen need a new tick. */
export async function look(file: OpenedFile, draft: Draft, how: ReadOptions): Promise<Warning[]> {
  const { setup } = draft;
  if (!isTable(setup)) {
    const before = draft.model;
    const model = await file.model(setup, how).catch((error) => {
      if (!how.signal?.aborted) [draft.model, setup.confirmed] = [undefined, false];
      throw error;
    });
    how.signal?.throwIfAborted();
    if (before && before !== model) setup.confirmed = false;
    draft.model = model;
    return model.warnings;
  }
  const namesOnShow = (): string => JSON.stringify([draft.preview?.header, columnsOf(draft)]);
  const before = draft.preview && namesOnShow();
  const preview = await file.preview(setup, how);
  how.signal?.throwIfAborted();
  draft.preview = preview;
  if (before && before !== namesOnShow()) setup.confirmed = false;
  if (setup.confirmed) forgetOtherColumns(setup, columnsOf(draft));
  const repeats = preview.warnings.filter(({ code }) => code === "repeated-people");
  if (!setup.confirmed) return file.doubts;
  return setup.columns.person === null ? repeats : [];
}

export async function read(
  file: OpenedFile,
  { setup, model }: Draft,
  how: ReadOptions,
): Promise<{ dataset: Dataset; warnings: Warning[] }> {
  return model
    ? { dataset: modelDataset(model, setup), warnings: [] }
    : tableDataset(file, setup, how);
}
