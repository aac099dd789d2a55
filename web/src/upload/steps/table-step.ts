// The first rows of a table, how they are read, and the user's word that the header is no person.
import { el, sampleTable, type Child } from "../../ui/dom.ts";
import { choice, numberBox, row, textBox, tick, wholeFrom } from "../fields.ts";
import { LABELS } from "../labels.ts";
import { nameOf } from "../setup.ts";
import { columnsOf, type Draft, type Step } from "./step.ts";

function formatControls({ setup, sheets }: Draft): Child[] {
  const { format, source } = setup;
  const isText = source === "table";
  const controls = row(
    numberBox(LABELS.header, [format, "header"], wholeFrom(1), { placeholder: "none" }),
    numberBox(LABELS.headerRows, [format, "headerRows"], wholeFrom(1)),
    choice(
      LABELS.headerOffset,
      [format, "headerOffset"],
      [
        [0, "At the first column"],
        [1, "At the second column"],
        [-1, "After a # sign"],
      ],
    ),
    isText &&
      choice(
        LABELS.delimiter,
        [format, "delimiter"],
        [
          [",", "Comma"],
          [";", "Semicolon"],
          ["\t", "Tab"],
          ["|", "Bar"],
          [" ", "Spaces"],
        ],
      ),
    choice(
      LABELS.decimal,
      [format, "decimal"],
      [
        [".", "Point: 1,234.5"],
        [",", "Comma: 1.234,5"],
      ],
    ),
    choice(
      LABELS.missing,
      [format, "missing"],
      [
        ["refuse", "Are errors"],
        ["zero", "Count as 0"],
      ],
    ),
    numberBox(LABELS.skipFirst, [format, "skipFirst"], wholeFrom(0)),
    numberBox(LABELS.skipLast, [format, "skipLast"], wholeFrom(0)),
    isText && textBox(LABELS.encoding, [format, "encoding"]),
  );
  const sheetChoices = sheets.map((name, k): [number, string] => [k + 1, name]);
  return [
    sheets.length > 1 && row(choice(LABELS.sheet, [format, "sheet"], sheetChoices)),
    el("details", { id: "file-format" }, el("summary", {}, "File format"), controls),
  ];
}

function firstRows(draft: Draft): Child[] {
  const { preview, setup } = draft;
  if (!preview) return [];
  const claim = preview.header
    ? `Line ${preview.header} holds column names, not a person, and may be published. The rows below it look right.`
    : "The file has no column names, and these rows are read correctly.";
  return [
    sampleTable("The first rows", { header: columnsOf(draft).map(nameOf), rows: preview.rows }),
    tick(claim, setup.confirmed, (checked) => (setup.confirmed = checked)),
  ];
}

export const tableStep: Step = {
  title: "Is the file read correctly?",
  parts: [
    { layout: ({ preview, setup }) => [preview, setup.confirmed], build: firstRows },
    { layout: () => null, build: formatControls },
  ],
};
