// Generated files to upload. They are large enough to solve at the opening settings.
import { strToU8, zipSync } from "fflate";

export const ROWS = 6_000;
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

/** The opening story: an id, an age and a budget stand among the columns to price. */
export function residents(count = ROWS) {
  const row = (i) => [
    `${SECRET}${i}`,
    18 + ((i * 7) % 70),
    i % 3 ? "north" : "south",
    use(i, 0),
    use(i, 1),
    60 + (i % 41),
  ];
  const header = ["resident", "age", "district", "water", "power", "monthly_budget"];
  return [header, ...Array.from({ length: count }, (_, i) => row(i))];
}

export const asCsv = (rows) => `${rows.map((row) => row.join()).join("\n")}\n`;

/** Two or three lines for each customer. One alone buys a rare item. */
export function purchases() {
  const basket = (i) =>
    `h${i},rice,${use(i, 0)}\nh${i},tea,${use(i, 1)}${i % 2 ? "" : `\nh${i},tea,1`}`;
  return `customer,product,kg\n${lines(basket)}\nh7,${SECRET},1\n`;
}

const picks = (i) => [1 + (i % 3), ...(i % 5 ? [] : [4])].join();

export const ballots = () => `voter,vote\n${lines((i) => `${SECRET}${i},"${picks(i)}"`)}\n`;

export function election() {
  const projects = "1;400;Park\n2;300;Road\n3;200;Pool\n4;900;Hall";
  const meta = "META\nkey;value\nbudget;1000\nvote_type;approval";
  const votes = lines((i) => `${SECRET}${i};${picks(i)}`);
  return `${meta}\nPROJECTS\nproject_id;cost;name\n${projects}\nVOTES\nvoter_id;vote\n${votes}\n`;
}

/** The least that makes an .xlsx file, with a sheet for each entry of `sheets`. */
export function workbook(sheets) {
  const office = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  const cell = (value, j, i) => {
    const place = `r="${String.fromCharCode(65 + j)}${i + 1}"`;
    return typeof value === "number"
      ? `<c ${place}><v>${value}</v></c>`
      : `<c ${place} t="inlineStr"><is><t>${value}</t></is></c>`;
  };
  const row = (cells, i) =>
    `<row r="${i + 1}">${cells.map((v, j) => cell(v, j, i)).join("")}</row>`;
  const each = (part) => Object.keys(sheets).map(part).join("");
  const parts = {
    "xl/workbook.xml": `<workbook xmlns:r="${office}"><sheets>${each((name, k) => `<sheet name="${name}" sheetId="${k + 1}" r:id="r${k}"/>`)}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${each((_, k) => `<Relationship Id="r${k}" Type="${office}/worksheet" Target="worksheets/sheet${k}.xml"/>`)}</Relationships>`,
  };
  Object.values(sheets).forEach((rows, k) => {
    parts[`xl/worksheets/sheet${k}.xml`] =
      `<worksheet><sheetData>${rows.map(row).join("")}</sheetData></worksheet>`;
  });
  return zipSync(Object.fromEntries(Object.entries(parts).map(([n, xml]) => [n, strToU8(xml)])));
}
