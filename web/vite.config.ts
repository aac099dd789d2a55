import { defineConfig } from "vite";
import { geography } from "./plugins/geography.ts";
import { manual } from "./plugins/manual.ts";

export default defineConfig({
  // Relative addresses let the built site work from any sub-path.
  base: "./",
  plugins: [geography(), manual()],
  worker: { format: "es" },
  // The dev server would find these only on first use, and reload the page in mid-task.
  optimizeDeps: { include: ["highs", "papaparse", "read-excel-file/universal"] },
  // The page needs the solver and the charts at once, so splitting them would gain nothing.
  build: { target: "es2022", chunkSizeWarningLimit: 1000 },
});
