/** A name as results show it: accents composed, and spaces trimmed and single. */
export function tidyName(name: string): string {
  return name.normalize().trim().replace(/\s+/g, " ");
}

/** Names compare without regard to letter case, padding, or how accents are stored. */
export function foldName(name: string): string {
  return tidyName(name.normalize("NFKC")).toLowerCase();
}

/** Numbers the later copies of a name, as in "rent (2)". */
export function makeUnique(names: readonly string[]): string[] {
  const taken = new Set(names);
  const copies = new Map<string, number>();
  return names.map((name) => {
    let copy = (copies.get(name) ?? 0) + 1;
    while (copy > 1 && taken.has(`${name} (${copy})`)) copy++;
    copies.set(name, copy);
    return copy > 1 ? `${name} (${copy})` : name;
  });
}

/**
 * The indices of the names in sorted order, with "p2" before "p10" in any locale. It replaces an
 * order that came from private data.
 */
export function sortedOrder(names: readonly string[]): number[] {
  const padded = (digits: string): string => digits.padStart(20, "0");
  const keys = names.map((name) => `${name.replace(/\d+/g, padded)}\0${name}`);
  return [...keys.keys()].sort((a, b) => Number(keys[a] > keys[b]) - Number(keys[a] < keys[b]));
}

/** A copy of a cell to keep: engines let a substring hold on to the whole block it was cut from. */
export function detach(text: string): string {
  return ` ${text}`.slice(1);
}
