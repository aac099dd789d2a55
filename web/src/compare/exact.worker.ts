import loadHighs from "highs";
import wasmUrl from "highs/runtime?url";
import { messageOf } from "../format.ts";
import { solveExactly, type ExactQuestion } from "./exact-lp.ts";

export type ExactReply = { value: number } | { error: string };

const loading = loadHighs({ locateFile: () => wasmUrl });

async function answer(question: ExactQuestion): Promise<ExactReply> {
  try {
    return { value: solveExactly(await loading, question) };
  } catch (error) {
    return { error: messageOf(error) };
  }
}

self.onmessage = async ({ data }: MessageEvent<ExactQuestion>) => postMessage(await answer(data));
