import { PrivateLpError } from "../../../errors.js";
import type { Warning } from "../../../problem-types.js";
import { listSome, quote } from "../../messages.js";
import { detach, foldName, sortedOrder, tidyName } from "../../names.js";
import { isEmptyAmount, isMissing } from "../numbers.js";
import { mostColumns } from "../records.js";

const separators = /[,;|\n]/;
const rememberedStrangers = 100;

/** A data frame with a gap writes 17 as 17.0, and programs put lists in brackets and quotes. */
function keyOf(text: string): string {
  const parts = foldName(text)
    .replace(/^[[{'"]{1,2}|[\]}'"]{1,2}$/g, "")
    .split(separators);
  return parts.map((part) => part.trim().replace(/^(\d+)\.0$/, "$1")).join();
}

/** The variables that cells name: those of `columns`, or else whichever turn up. */
export class Items {
  private readonly names: string[] = [];
  private readonly exact = new Map<string, number>();
  private readonly loose = new Map<string, number>();
  /** A choice may hold separators itself, as "Parks, big" does. */
  private mostParts = 1;
  private readonly strangers = new Set<string>();
  private strangerCount = 0;

  constructor(private readonly listed: readonly (string | number)[] | undefined) {
    for (const name of listed?.map(String) ?? []) {
      if (this.exact.has(name)) {
        const message = `The item ${quote(name)} is named twice in \`columns\`. Name it once.`;
        throw new PrivateLpError("invalid-options", message);
      }
      this.register(name);
      this.mostParts = Math.max(this.mostParts, name.split(separators).length);
    }
  }

  /** The index of the item in a cell; -1 if there is none. */
  find(text: string): number {
    const known = this.lookUp(text);
    if (known !== undefined) return known;
    if (keyOf(text) === "" || isEmptyAmount(text) || isMissing(text)) return -1;
    if (!this.listed) return this.register(detach(tidyName(text)));
    this.strangerCount++;
    if (this.strangers.size < rememberedStrangers) this.strangers.add(text);
    return -1;
  }

  /** The indices of the choices in a cell, each once. */
  findAll(text: string): Set<number> {
    const found = new Set<number>();
    const parts = text.replace(/^\s*[[{](.*)[\]}]\s*$/s, "$1").split(separators);
    for (let start = 0, end; start < parts.length; start = end) {
      const run = (to: number): string => parts.slice(start, to).join().trim();
      end = Math.min(parts.length, start + this.mostParts);
      while (end > start + 1 && this.lookUp(run(end)) === undefined) end--;
      for (const choice of this.splitAtSpaces(run(end))) found.add(this.find(choice));
    }
    found.delete(-1);
    return found;
  }

  /** Whether a cell names any item of `columns`. */
  recognises(text: string): boolean {
    return this.findAll(text).size > 0;
  }

  /** The names in their final order, and the index under which each was found. */
  finish(warnings: Warning[]): { names: string[]; order: number[] } {
    const order = this.listed ? [...this.names.keys()] : sortedOrder(this.names);
    const names = order.map((index) => this.names[index]);
    if (!this.listed) {
      const message = `The variables are the items that the cells name, so one person can add one: ${listSome(names.map(quote))}. Before you publish, list them in \`columns\` from a public source.`;
      warnings.push({ code: "columns-guessed", message });
    }
    if (this.strangerCount > 0) {
      const message = `Left out items that \`columns\` does not list, ${this.strangerCount} in all: ${listSome([...this.strangers].map(quote))}. Their people are kept.`;
      warnings.push({ code: "unlisted-items", message });
    }
    return { names, order };
  }

  /** "3 12" is two choices, but "whole milk" is not "milk". */
  private splitAtSpaces(text: string): string[] {
    const words = text.split(/\s+/);
    if (words.length === 1 || this.lookUp(text) !== undefined) return [text];
    const isChoice = (word: string): boolean =>
      /^\d+$/.test(word) || (this.listed !== undefined && this.lookUp(word) !== undefined);
    return words.every(isChoice) ? words : [text];
  }

  private lookUp(text: string): number | undefined {
    return this.exact.get(text) ?? this.loose.get(keyOf(text));
  }

  private register(name: string): number {
    if (this.names.length === mostColumns) {
      const message = `There are more than ${mostColumns} items. List those to read in \`columns\`.`;
      throw new PrivateLpError("too-large", message);
    }
    const index = this.names.push(name) - 1;
    this.exact.set(name, index);
    if (!this.loose.has(keyOf(name))) this.loose.set(keyOf(name), index);
    return index;
  }
}
