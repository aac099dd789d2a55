import type { Warning } from "../../problem-types.js";
import { readBlocks } from "../input/text.js";
import type { ReadOptions, Source } from "../types.js";

const defaultMaxBytes = 2 ** 29;

/** Streams a model file to its parser, with lines counted from 1. */
export async function forEachLine(
  source: Source,
  options: ReadOptions,
  warnings: Warning[],
  visit: (text: string, line: number) => void,
): Promise<void> {
  const limited = { ...options, maxBytes: options.maxBytes ?? defaultMaxBytes };
  let line = 0;
  for await (const block of readBlocks(source, limited, warnings)) {
    for (const text of block.slice(0, -1).split("\n")) visit(text, ++line);
  }
}
