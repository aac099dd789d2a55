import loadHighs from "highs";
import wasmUrl from "highs/runtime?url";
import { messageOf } from "../format.ts";
import { solveExactly, type ExactAnswer, type ExactQuestion } from "./exact-lp.ts";

export type ExactReply = ExactAnswer | { error: string };

const loading = loadHighs({ locateFile: () => wasmUrl });

async function answer(question: ExactQuestion): Promise<ExactReply> {
  try {
    return solveExactly(await loading, question);
  } catch (error) {
    return { error: messageOf(error) };
  }
}

self.onmessage = async ({ data }: MessageEvent<ExactQuestion>) => postMessage(await answer(data));
