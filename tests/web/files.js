// Generated files to upload. They are large enough to solve at the opening settings.
export const ROWS = 12_000;
export const MARKUP = "<img src=x onerror=alert(1)>";
/** Appears in the rows only, so finding it anywhere public is a leak. */
export const SECRET = "secret";

const lines = (line) => Array.from({ length: ROWS }, (_, i) => line(i)).join("\n");
const use = (i, j) => 1 + ((i * (7 + 4 * j) + j * j) % (13 + 2 * j)) / 10;

/** Has a text column, the given variables, and two possible bounds. */
export function csv(names = ["water", "power"]) {
  const header = ["note", ...names, "least", "most"].map((name) => `"${name}"`).join();
  const row = (i) => [`${SECRET} ${i % 3}`, ...names.map((_, j) => use(i, j)), 10 + (i % 2), 90];
  return `${header}\n${lines((i) => row(i).join())}\n`;
}

export function coveringLp([first, second]) {
  const rows = lines((i) => ` ${SECRET}${i}: ${use(i, 0)} ${first} + ${use(i, 1)} ${second} >= 1`);
  return `Minimize\n cost: 2 ${first} + 3 ${second}\nSubject To\n${rows}\nEnd\n`;
}

/** Written as a minimum of negative costs, as most MPS files are. */
export function packingMps(names) {
  const column = (name, j) => ` ${name} cost -1\n${lines((i) => ` ${name} r${i} ${use(i, j)}`)}`;
  return [
    "NAME generated\nROWS\n N cost",
    lines((i) => ` L r${i}`),
    "COLUMNS",
    ...names.map(column),
    "RHS",
    lines((i) => ` rhs r${i} 5`),
    "ENDATA\n",
  ].join("\n");
}
