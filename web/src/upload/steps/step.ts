import type { TablePreview } from "private-lp/io";
import type { Child } from "../../ui/dom.ts";
import type { FileModel } from "../opened-file.ts";
import { nameOf, type Column, type Setup } from "../setup.ts";

/** What the steps show and edit. */
export interface Draft {
  setup: Setup;
  sheets: string[];
  preview?: TablePreview;
  model?: FileModel;
}

/** A run of controls. It is built again only when its layout changes, so typing is never cut off. */
export interface Part {
  layout(draft: Draft): unknown;
  build(draft: Draft): Child[];
}

export interface Step {
  title: string;
  parts: Part[];
}

export function columnsOf({ preview }: Draft): Column[] {
  return (preview?.columns ?? []).map(({ name, index }) => (preview?.header ? name : index));
}

export function columnChoices(draft: Draft, none: string): [Column | null, string][] {
  return [[null, none], ...columnsOf(draft).map((key): [Column, string] => [key, nameOf(key)])];
}
