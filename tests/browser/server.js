// A plain static server on a free local port, as any host of the site would be.
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";

import { CHROMIUM, temporaryFolderFor } from "./chromium.js";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const DIST = process.env.WSP_DIST ?? join(ROOT, "dist");
const SUB_PATH = "/courses/wsp/";
const TYPES = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".wasm": "application/wasm",
  ".css": "text/css",
  ".svg": "image/svg+xml",
};

/**
 * Serves `site.folder` under a sub-path. A test may change `folder`, set `refuse` to a pattern of
 * files to withhold, set `instead` to a handler that answers every request, set `gzipped` to an
 * empty object to have files compressed, and read the names `served`.
 */
export async function serve(folder) {
  const site = { folder, refuse: null, instead: null, gzipped: null, served: [] };
  const server = createServer(async (request, response) => {
    if (site.instead) return site.instead(request, response);
    const { pathname } = new URL(request.url, "http://localhost");
    const name = pathname.slice(SUB_PATH.length) || "index.html";
    const allowed = pathname.startsWith(SUB_PATH) && !site.refuse?.test(name);
    const content = allowed && (await readFile(join(site.folder, name)).catch(() => null));
    if (!content) return response.writeHead(404).end();
    site.served.push(name);
    const headers = { "content-type": TYPES[extname(name)] };
    if (!site.gzipped) return response.writeHead(200, headers).end(content);
    site.gzipped[name] ??= gzipSync(content);
    response.writeHead(200, { ...headers, "content-encoding": "gzip" }).end(site.gzipped[name]);
  });
  await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
  site.url = `http://127.0.0.1:${server.address().port}${SUB_PATH}`;
  site.close = () => {
    server.close();
    server.closeAllConnections();
  };
  return site;
}

process.env.TMPDIR = temporaryFolderFor(CHROMIUM);

export const LAUNCH = {
  executablePath: CHROMIUM,
  args: [
    "--disable-gpu",
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
  ],
};
