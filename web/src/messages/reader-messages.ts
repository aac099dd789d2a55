// The readers' messages name the place of a fault, but give cures as options. This gives them as
// the page's controls.
import { quoted } from "../format.ts";
import { LABELS } from "../upload/labels.ts";

const CONTROLS: Record<string, string> = {
  ...LABELS,
  private: LABELS.people,
  rowsPerPerson: LABELS.person,
};
const UNDER_FORMAT = /^(header|skip|delimiter|decimal|encoding|missing)/;
const LISTS = `set ${quoted(LABELS.layout)} to “Lists of choices”`;

/** In order: whole cures first, as the later patterns would match their parts. */
const REWORDINGS: [RegExp, string][] = [
  [/Parse it with `JSON\.parse`.*|Query it, and pass.*/, "Export it as CSV."],
  [/, or read it with a library and pass the records to `readTable`/, ""],
  [/Read it with `readPabulib`/, "End its name in .pb"],
  [/Pass the contents of (.*), or use `read\w+`/, "Choose $1, or correct the ending of its name"],
  [/Pass the bytes, packed once/, "Unpack it"],
  [/, but no row starts on this line\. Lines count from 1/, ", but the file has no row there"],
  [/, (?:and|but) `strict` passes over no record/g, ""],
  [/,? or name the column in `ignore`/g, ", or stop using that column"],
  [/name the column in `list`|pass `list`/g, LISTS],
  [/name the column in `person`, and for a long.*/g, `choose it as ${quoted(LABELS.person)}.`],
  [/Pass `missing: "zero"`/g, "Pass `missing: “Count as 0”`"],
  [/,? or confirm them with `keepTotals: true`/g, ", or leave them if they are people"],
  [/[Pp]ass `header: false`/g, "empty `header`"],
  [/Raise `max\w+` if there is memory for it/g, "Use a file with fewer rows or columns"],
  [/Solve with `rowsPerPerson` if one person has several/g, "Keep one ballot for each voter"],
  [/Add such limits to `rules`/g, "Add such limits with “Add a rule”"],
  [/items that `columns` does not list/g, `items that are not under ${quoted(LABELS.items)}`],
  [/(?:in )?`columns`(?:, `ignore`, `bound` and the like)?/g, "in your choices"],
  [/`bound`/g, "their limit or need"],
  [/^encoding must be a TextDecoder label/, "`encoding` must name an encoding"],
  [/, or "" for all rows/g, ", or nothing for all rows"],
  [/([Pp])ass (?:the right |its number as |that mark as |the line of names as )?(?=`)/g, "$1ick "],
];
const OPTION = /([Pp]ick )?`(\w+)(?:: ([^`]+))?`/g;

export function inPageWords(message: string): string {
  const reworded = REWORDINGS.reduce((text, [from, to]) => text.replace(from, to), message);
  return reworded.replace(OPTION, (whole, verb?: string, option = "", value?: string) => {
    if (!Object.hasOwn(CONTROLS, option)) return whole;
    const start = verb ? (verb.startsWith("P") ? "Set " : "set ") : "";
    const place = UNDER_FORMAT.test(option) ? " (under “File format”)" : "";
    const setting = value && value !== "true" ? ` to ${value}` : "";
    return `${start}${quoted(CONTROLS[option])}${place}${setting}`;
  });
}
