// Puts the manual beside the playground, as manual/*.html, so that its link works on any host.
import { readdir, readFile } from "node:fs/promises";
import type { Plugin } from "vite";
import { markdownToHtml } from "./markdown.ts";

const ROOT = new URL("../../", import.meta.url);
const STYLE = `body { max-width: 52rem; margin: 2rem auto; padding: 0 1rem; font: 1rem/1.5 system-ui }
pre, table { display: block; overflow-x: auto } table { border-collapse: collapse } img { max-width: 100% }
td, th { padding: 0.3rem 0.6rem; border: 1px solid #8886; text-align: left } pre { padding: 0.8rem; background: #8882 }`;

async function pageOf(path: string): Promise<string> {
  const body = await markdownToHtml(await readFile(new URL(path, ROOT), "utf8"));
  return `<!doctype html><html lang="en"><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1"><meta name="color-scheme" content="light dark">
<link rel="icon" href="data:,"><title>private-lp manual</title><style>${STYLE}</style><main>${body}</main></html>`;
}

/** By their path in the site. */
async function manualFiles(): Promise<Map<string, string | Buffer>> {
  const docs = (await readdir(new URL("docs", ROOT))).map((name) => `docs/${name}`);
  const files = new Map<string, string | Buffer>();
  for (const path of ["README.md", ...docs]) {
    if (path.endsWith(".md")) files.set(`manual/${path.slice(0, -2)}html`, await pageOf(path));
    if (path.endsWith(".png")) files.set(`manual/${path}`, await readFile(new URL(path, ROOT)));
  }
  return files;
}

export function manual(): Plugin {
  return {
    name: "manual",
    configureServer({ middlewares }) {
      middlewares.use("/manual", async ({ url }, response, next) => {
        const file = (await manualFiles()).get(`manual${url}`);
        if (file === undefined) return next();
        response.setHeader("content-type", typeof file === "string" ? "text/html" : "image/png");
        response.end(file);
      });
    },
    async generateBundle() {
      for (const [fileName, source] of await manualFiles()) {
        this.emitFile({ type: "asset", fileName, source });
      }
    },
  };
}
