/** The labels of the controls that messages point to, by the readers' name for each. */
export const LABELS = {
  sheet: "Sheet",
  header: "Line of column names",
  headerRows: "Lines in the header",
  headerOffset: "Names start",
  delimiter: "Delimiter",
  decimal: "Decimal mark",
  encoding: "Encoding",
  missing: "Missing values",
  skipFirst: "Lines to skip above the first person",
  skipLast: "Lines to skip at the end",
  layout: "Layout",
  person: "Person column",
  group: "Group column",
  groups: "Groups, one a line",
  headcount: "Rough number of people",
  item: "Item column",
  amount: "Amount column",
  list: "Column of choices",
  items: "Things to decide, one a line",
  kind: "Each person has",
  goal: "Goal",
  people: "People’s rows start with",
  sense: "Direction of the objective",
} as const;

export const BOUND_NOUNS = { packing: "limit", covering: "need" } as const;
