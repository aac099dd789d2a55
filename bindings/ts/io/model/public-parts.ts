// The objective and the variables, which are public however the rows are divided.
import { PrivateLpError } from "../../errors.js";
import type { Warning } from "../../problem-types.js";
import { listSome, quote } from "../messages.js";
import type { Model } from "../types.js";
import { withoutHuge, type LinearModel, type Variable } from "./linear-model.js";
import { notPositive, type Side } from "./row-sides.js";

export type Kind = Side | "mixed";

export function quoteVariables(variables: readonly Variable[]): string {
  return listSome(variables.map((variable) => quote(variable.name)));
}

/** Whether the objective asks for large x (packing), for small x (covering) or for nothing. */
export function kindOfObjective({ variables, maximize }: LinearModel): Kind {
  const priced = variables.filter((variable) => variable.cost !== 0);
  if (priced.length === 0) return "mixed";
  const [first] = priced;
  for (const { name, cost, costLine } of priced) {
    if (!Number.isFinite(cost)) {
      throw notPositive(costLine, `the cost of ${quote(name)} is not finite. Rescale it.`);
    }
    if (cost > 0 === first.cost > 0) continue;
    throw notPositive(
      costLine,
      `the objective gives ${quote(name)} the cost ${cost} but ${quote(first.name)} the cost ${first.cost}. In a positive LP all costs have one sign.`,
    );
  }
  return first.cost > 0 === maximize ? "packing" : "covering";
}

export function objectiveOf(
  { variables }: LinearModel,
  kind: Kind,
): { maximize?: Float64Array; minimize?: Float64Array } {
  if (kind === "mixed") return {};
  const costs = Float64Array.from(variables, (variable) => Math.abs(variable.cost));
  return kind === "packing" ? { maximize: costs } : { minimize: costs };
}

function checkBounds({ name, lower, upper, boundLine }: Variable): void {
  if (lower < 0) {
    const message = `${quote(name)} has the lower bound ${lower}, but the variables of a positive LP are at least 0. Raise the bound.`;
    throw notPositive(boundLine, message);
  }
  if (lower > upper || lower === Infinity) {
    const message = `no value of ${quote(name)} lies between its bounds ${lower} and ${upper}. Correct them.`;
    throw notPositive(boundLine, message);
  }
}

export function variablesOf({
  variables,
}: LinearModel): Pick<Model["problem"], "names" | "lower" | "upper"> {
  variables.forEach(checkBounds);
  if (variables.length === 0) {
    throw new PrivateLpError("invalid-problem", "The model has no variables. Check the export.");
  }
  return {
    names: variables.map((variable) => variable.name),
    // Adding 0 turns -0 into 0.
    lower: Float64Array.from(variables, (variable) => variable.lower + 0),
    upper: Float64Array.from(variables, (variable) => withoutHuge(variable).upper + 0),
  };
}

export function warnAboutChanges(model: LinearModel, kind: Kind, warnings: Warning[]): void {
  if (kind !== "mixed" && model.maximize !== (kind === "packing")) {
    const [stated, used] = model.maximize ? ["maximum", "minimum"] : ["minimum", "maximum"];
    const message = `The ${stated} of negative costs became a ${used} of positive ones. Negate \`objective\` to get the file's value.`;
    warnings.push({ code: "objective-negated", message });
  }
  if (model.constant !== 0) {
    const message = `The objective's constant, ${model.constant}, is left out. It changes the objective's value, not x.`;
    warnings.push({ code: "objective-constant", message });
  }
  const inRows = new Uint8Array(model.variables.length);
  for (const column of model.entryColumns.subarray(0, model.entries)) inRows[column] = 1;
  const unused = model.variables.filter(({ index, costLine }) => !inRows[index] && costLine === 0);
  if (unused.length > 0) {
    const message = `In neither the objective nor a row, so perhaps misspelt: ${quoteVariables(unused)}.`;
    warnings.push({ code: "unused-variables", message });
  }
}
