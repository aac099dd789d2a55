/** Whether this is the edge runtime of Next.js or Vercel, by the test that they document. */
export function isEdgeRuntime(): boolean {
  return typeof (globalThis as { EdgeRuntime?: unknown }).EdgeRuntime === "string";
}
