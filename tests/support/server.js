// A static file server on this machine, for browser tests.
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import path from "node:path";

const TYPES = {
  ".css": "text/css",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".json": "application/json",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

/**
 * Serves `folder` under the path `base`, with `headers` on every response. `routes` maps a path to
 * a handler that answers in the file's place. `requests` lists every path asked for.
 */
export async function serve(folder, { base = "/", headers = {}, routes = {} } = {}) {
  const requests = [];
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url, "http://localhost");
    requests.push(pathname);
    for (const [name, value] of Object.entries(headers)) response.setHeader(name, value);
    if (routes[pathname]) return routes[pathname](request, response);

    const name = pathname.slice(base.length) + (pathname.endsWith("/") ? "index.html" : "");
    const file = path.join(folder, name);
    const body = pathname.startsWith(base) && (await readFile(file).catch(() => undefined));
    if (!body) return response.writeHead(404).end();
    const type = TYPES[path.extname(file)] ?? "application/octet-stream";
    response.writeHead(200, { "content-type": type }).end(body);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    url: `http://127.0.0.1:${server.address().port}${base}`,
    requests,
    close() {
      server.closeAllConnections();
      server.close();
    },
  };
}
