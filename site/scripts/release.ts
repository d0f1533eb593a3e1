/** `make release`: packs a finished build. Arguments: the version, the output folder, and any platforms. */

import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join, resolve } from "node:path";
import { zipSync } from "fflate";
import { projectPath } from "../e2e/environment.ts";

const PLATFORMS = [
  "linux/amd64",
  "linux/arm64",
  "darwin/amd64",
  "darwin/arm64",
  "windows/amd64",
  "windows/arm64",
];
const NOTICES = "dist/THIRD-PARTY-NOTICES.txt";

const [version = "", folder = "", ...chosen]: string[] = process.argv.slice(2);
const out: string = resolve(folder);
const stage: string = mkdtempSync(join(tmpdir(), "tidelight-release-"));
const made: string[] = [];

/** The path of a new file of the release. */
function product(name: string): string {
  made.push(name);
  return join(out, name);
}

/** Copies files of the project into a new folder of the stage. */
function gather(name: string, paths: string[]): string {
  const target = join(stage, name);
  for (const path of paths) cpSync(projectPath(path), join(target, basename(path)), { recursive: true });
  return target;
}

/** Zips a folder's content, under a prefix. */
function zip(source: string, prefix: string, name: string): void {
  const entries = readdirSync(source, { recursive: true, encoding: "utf8" })
    .filter((path: string): boolean => statSync(join(source, path)).isFile())
    .map((path: string): [string, Uint8Array] => [prefix + path, readFileSync(join(source, path))]);
  writeFileSync(product(name), zipSync(Object.fromEntries(entries), { level: 9 }));
}

function packCommand(platform: string): void {
  const [GOOS = "", GOARCH = ""] = platform.split("/");
  const name = `tidelight-${version}-${GOOS}-${GOARCH}`;
  const target = gather(name, ["README.md", "LICENSE", NOTICES, "docs"]);
  const binary = join(target, GOOS === "windows" ? "tidelight.exe" : "tidelight");
  execFileSync(
    "go",
    ["build", "-trimpath", `-ldflags=-s -w -X main.version=${version}`, "-o", binary, "./cmd/tidelight"],
    {
      cwd: projectPath(""),
      env: { ...process.env, GOOS, GOARCH, CGO_ENABLED: "0" },
      stdio: "inherit",
    },
  );
  if (GOOS === "windows") zip(target, `${name}/`, `${name}.zip`);
  else execFileSync("tar", ["-czf", product(`${name}.tar.gz`), "-C", dirname(target), name]);
}

function packSite(): void {
  const target = gather("site", ["LICENSE"]);
  cpSync(projectPath("dist"), target, { recursive: true });
  zip(target, "", `tidelight-${version}-site.zip`);
  cpSync(projectPath("dist/tidelight.html"), product(`tidelight-${version}.html`));
  cpSync(projectPath(NOTICES), product(basename(NOTICES)));
}

function packLibrary(): void {
  const wasm = readdirSync(projectPath("dist")).filter((name: string): boolean => name.endsWith(".wasm"));
  const files = ["tidelight.mjs", "tidelight.d.mts", ...wasm].map((name: string): string => `dist/${name}`);
  const target = gather("npm", ["LICENSE", NOTICES, ...files]);
  cpSync(projectPath("docs/javascript.md"), join(target, "README.md"));
  const manifest = {
    name: "tidelight",
    version,
    description:
      "Plans periodic traffic in optical (WDM) networks, and solves LP and MILP models, in WebAssembly",
    license: "MIT",
    type: "module",
    types: "./tidelight.d.mts",
    exports: { ".": { types: "./tidelight.d.mts", default: "./tidelight.mjs" }, "./*": "./*" },
    engines: { node: ">=20" },
  };
  writeFileSync(join(target, "package.json"), `${JSON.stringify(manifest, null, 2)}\n`);
  execFileSync("npm", ["pack", "--silent", "--pack-destination", out], { cwd: target });
  product(`tidelight-${version}.tgz`);
}

function checksum(name: string): string {
  const digest = createHash("sha256").update(readFileSync(join(out, name)));
  return `${digest.digest("hex")}  ${name}\n`;
}

try {
  mkdirSync(out, { recursive: true });
  for (const platform of chosen.length > 0 ? chosen : PLATFORMS) packCommand(platform);
  packSite();
  packLibrary();
  const sums = made.map(checksum).join("");
  writeFileSync(product("SHA256SUMS"), sums);
  console.log(made.map((name: string): string => join(out, name)).join("\n"));
} finally {
  rmSync(stage, { recursive: true });
}
