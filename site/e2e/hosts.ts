/** A bare static host on loopback, for the tests of hosting. */

import { createHash } from "node:crypto";
import { once } from "node:events";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";
import { gzipSync } from "node:zlib";
import { projectPath } from "./environment.ts";

export type Files = Map<string, Buffer | string>;

const types: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
};

/** The built site, by path. */
export function siteFiles(): Files {
  const dist = projectPath("dist");
  const paths = readdirSync(dist, { recursive: true, encoding: "utf8" });
  return new Map(
    paths.filter((p) => statSync(join(dist, p)).isFile()).map((p) => [p, readFileSync(join(dist, p))]),
  );
}

export interface Host {
  url: string;
  /** What is served. Replacing it is a deploy. */
  files: Files;
  /** The path of each file that was sent whole, in order. */
  sent: string[];
  /** The gzipped size of those files. */
  weigh(paths: string[]): number;
  stop(): Promise<void>;
}

/** A static host in a sub-folder, which sends a validator but none of our headers, and not wasm's type. */
export async function staticHost(files: Files, headers: Record<string, string> = {}): Promise<Host> {
  const folder = "/courses/optical/";
  const server = createServer((request, response) => {
    const { pathname } = new URL(request.url ?? "", "http://127.0.0.1");
    const path = pathname.slice(folder.length) || "index.html";
    const content = pathname.startsWith(folder) ? host.files.get(path) : undefined;
    if (content === undefined) return void response.writeHead(404).end();
    const ETag = `"${createHash("md5").update(content).digest("hex")}"`;
    if (request.headers["if-none-match"] === ETag) return void response.writeHead(304, headers).end();
    host.sent.push(path);
    response.writeHead(200, {
      ETag,
      "Content-Type": types[extname(path)] ?? "application/octet-stream",
      ...headers,
    });
    response.end(content);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const host: Host = {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${folder}`,
    files,
    sent: [],
    weigh: (paths) => paths.reduce((sum, path) => sum + gzipSync(host.files.get(path) ?? "").length, 0),
    async stop(): Promise<void> {
      if (!server.listening) return;
      server.close().closeAllConnections();
      await once(server, "close");
    },
  };
  return host;
}
