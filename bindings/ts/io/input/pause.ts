import { nextSlice, sliceIsOver } from "../../core/time-slice.js";

/** Lets the event loop run, if it is its turn. */
export async function pauseIfDue(): Promise<void> {
  // Jest's jsdom environment has neither, and a timer would never fire under its fake clock.
  const canPause = typeof setImmediate === "function" || typeof MessageChannel === "function";
  if (canPause && sliceIsOver()) await nextSlice();
}
