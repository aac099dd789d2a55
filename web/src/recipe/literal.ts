// Prints a value as JavaScript. Every string is quoted, so a name can never become code.

const LINE_WIDTH = 76;

function keyOf(key: string): string {
  // Written plainly, this key would set the object's prototype.
  if (key === "__proto__") return '["__proto__"]';
  return /^[a-z]\w*$/i.test(key) ? key : literal(key);
}

/** Packs short items into lines, so that a list of numbers does not take a screen. */
function wrap(items: string[]): string[] {
  const lines: string[] = [];
  for (const item of items) {
    const joined = `${lines.at(-1)}, ${item}`;
    if (lines.length > 0 && joined.length <= LINE_WIDTH) lines[lines.length - 1] = joined;
    else lines.push(item);
  }
  return lines;
}

export function entriesOf(object: object, indent: string): string[] {
  return Object.entries(object)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `${keyOf(key)}: ${literal(value, indent)}`);
}

export function literal(value: unknown, indent = ""): string {
  // The escape keeps a name from closing a <script> element that the program is pasted into.
  if (typeof value === "string") return JSON.stringify(value).replaceAll("<", "\\u003c");
  if (value instanceof RegExp) return `new RegExp(${literal(value.source)})`;
  if (typeof value !== "object" || value === null) return String(value);

  const inner = `${indent}  `;
  const isList = Array.isArray(value);
  const items = isList ? value.map((item) => literal(item, inner)) : entriesOf(value, inner);
  const flat = items.join(", ");
  if (flat.length <= LINE_WIDTH - indent.length) return isList ? `[${flat}]` : `{ ${flat} }`;
  const body = (isList ? wrap(items) : items).map((line) => `${inner}${line},\n`).join("");
  return isList ? `[\n${body}${indent}]` : `{\n${body}${indent}}`;
}
