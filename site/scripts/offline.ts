/** Adds what offline use needs to a build of the site: the service worker and the single HTML file. */

import { createHash } from "node:crypto";
import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join, resolve, sep } from "node:path";
import {
  build,
  type HtmlTagDescriptor,
  type InlineConfig,
  type Plugin,
  type ResolvedConfig,
  type Rolldown,
} from "vite";

/**
 * A page with no origin, on a disk or in a sandboxed frame, may load no module unless the host sends CORS
 * headers. It then moves on to the single file. The policy in netlify.toml holds this script's hash.
 */
const fallbackScript: string =
  'addEventListener("error",e=>origin=="null"&&e.target.type=="module"&&location.replace("tidelight.html"+location.hash),!0)';

function sha256(content: string | Buffer): string {
  return createHash("sha256").update(content).digest("base64");
}

/** Builds in memory, and returns the one script and the styles. */
async function bundle(config: InlineConfig): Promise<{ script: string; styles: string }> {
  const built = await build({ configFile: false, logLevel: "warn", publicDir: false, ...config });
  const files = [built as Rolldown.RolldownOutput].flat().flatMap(({ output }) => output);
  return {
    script: files.map((file) => (file.type === "chunk" ? file.code : "")).join(""),
    styles: files
      .map((file) => (file.type === "asset" && file.fileName.endsWith(".css") ? file.source : ""))
      .join(""),
  };
}

async function serviceWorker(root: string, site: string): Promise<string> {
  const precached = readdirSync(site, { recursive: true, encoding: "utf8" })
    .filter((path) => statSync(join(site, path)).isFile())
    .map((path) => path.replaceAll(sep, "/"))
    .filter((url) => /^(assets\/|index\.html$|manifest\.|icon-)/.test(url))
    .sort()
    .map((url) => ({
      url,
      revision: url.startsWith("assets/") ? null : sha256(readFileSync(join(site, url))),
    }));
  const { script } = await bundle({
    root,
    define: { PRECACHED: JSON.stringify(precached), "process.env.NODE_ENV": '"production"' },
    build: {
      write: false,
      lib: { entry: "src/courses/offline/worker.ts", formats: ["iife"], name: "worker" },
    },
  });
  return script;
}

async function singleFile(root: string, plugins: Plugin[]): Promise<string> {
  const built = await bundle({
    root,
    plugins,
    mode: "single",
    build: {
      write: false,
      target: "es2022",
      cssCodeSplit: false,
      modulePreload: false,
      assetsInlineLimit: Number.MAX_SAFE_INTEGER,
      chunkSizeWarningLimit: Number.MAX_SAFE_INTEGER,
      rolldownOptions: { input: join(root, "src/main.tsx"), output: { codeSplitting: false } },
    },
  });
  // Inside a script element, these are the only sequences that the HTML parser acts on.
  const script = built.script.replace(/<(?=\/script|!--)/gi, "\\x3C");
  const policy = [
    "default-src 'none'",
    `script-src 'wasm-unsafe-eval' 'sha256-${sha256(script)}'`,
    "worker-src blob:; style-src 'unsafe-inline'; img-src data: blob:; font-src data:; frame-src 'self' file:",
    "connect-src 'self' data: https: http://localhost:* http://127.0.0.1:*; base-uri 'none'; form-action 'none'",
  ].join("; ");
  const icon = readFileSync(join(root, "src/app/logo.svg")).toString("base64");
  const head = `<meta http-equiv="Content-Security-Policy" content="${policy}">
    <link rel="icon" href="data:image/svg+xml;base64,${icon}"><style>${built.styles}</style>`;
  const body = `<script type="module">${script}</script>`;
  return readFileSync(join(root, "index.html"), "utf8")
    .replace(/<link rel="icon".*?>/, () => head)
    .replace(/<script type="module" src=.*?<\/script>/, () => body);
}

const headTags: HtmlTagDescriptor[] = [
  { tag: "link", attrs: { rel: "manifest", href: "./manifest.webmanifest" }, injectTo: "head" },
  { tag: "link", attrs: { rel: "apple-touch-icon", href: "./icon-192.png" }, injectTo: "head" },
  { tag: "meta", attrs: { name: "theme-color", content: "#0b6477" }, injectTo: "head" },
  { tag: "script", children: fallbackScript, injectTo: "head" },
];

/** `plugins` makes those that the page needs, for its second build as one file. */
export function offline(plugins: () => Plugin[]): Plugin {
  let config: ResolvedConfig;
  return {
    name: "tidelight-offline",
    apply: "build",
    configResolved(resolved: ResolvedConfig): void {
      config = resolved;
    },
    transformIndexHtml: { order: "pre", handler: (): HtmlTagDescriptor[] => headTags },
    async writeBundle(): Promise<void> {
      const site = resolve(config.root, config.build.outDir);
      writeFileSync(join(site, "sw.js"), await serviceWorker(config.root, site));
      writeFileSync(join(site, "tidelight.html"), await singleFile(config.root, plugins()));
    },
  };
}
