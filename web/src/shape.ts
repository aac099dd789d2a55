// Checks that stored or opened JSON has the shape that its type promises. Unknown keys are dropped.

export type Shape<Value> = (value: unknown, place: string) => Value;
export type Shaped<Check> = Check extends Shape<infer Value> ? Value : never;

function satisfying<Value>(test: (value: unknown) => boolean): Shape<Value> {
  return (value, place) => {
    if (!test(value)) throw new Error(`Its entry “${place || "top"}” is missing or damaged.`);
    return value as Value;
  };
}

export const text = satisfying<string>((value) => typeof value === "string");
export const number = satisfying<number>(Number.isFinite);
export const flag = satisfying<boolean>((value) => typeof value === "boolean");
export const label = satisfying<string | number>(
  (value) => typeof value === "string" || Number.isFinite(value),
);

export function oneOf<const Value>(choices: readonly Value[]): Shape<Value> {
  return satisfying((value) => choices.includes(value as Value));
}

export function orNull<Value>(shape: Shape<Value>): Shape<Value | null> {
  return (value, place) => (value === null ? null : shape(value, place));
}

export function optional<Value>(shape: Shape<Value>): Shape<Value | undefined> {
  return (value, place) => (value === undefined ? undefined : shape(value, place));
}

export function listOf<Value>(shape: Shape<Value>): Shape<Value[]> {
  return (value, place) =>
    satisfying<unknown[]>(Array.isArray)(value, place).map((item) => shape(item, place));
}

export function record<Fields extends Record<string, Shape<unknown>>>(
  fields: Fields,
): Shape<{ [Key in keyof Fields]: Shaped<Fields[Key]> }> {
  const isObject = satisfying<Record<string, unknown>>((value) => Object(value) === value);
  return (value, place) => {
    const found = isObject(value, place);
    const entries = Object.entries(fields).map(([key, shape]) => [key, shape(found[key], key)]);
    return Object.fromEntries(entries.filter(([, entry]) => entry !== undefined));
  };
}
