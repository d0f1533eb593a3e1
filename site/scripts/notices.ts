/** Collects the licences of everything that ships inside the site and the command. */

import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { projectPath } from "../e2e/environment.ts";

interface Component {
  name: string;
  folder: string;
}

function go(args: string[], env: Record<string, string> = {}): string {
  return execFileSync("go", args, {
    cwd: projectPath(""),
    env: { ...process.env, ...env },
    encoding: "utf8",
  }).trim();
}

function goModules(): Component[] {
  const format = "{{with .Module}}{{if not .Main}}{{.Path}} {{.Version}}\t{{.Dir}}{{end}}{{end}}";
  const lines = [
    go(["list", "-deps", "-f", format, "./wasm"], { GOOS: "js", GOARCH: "wasm" }),
    ...["linux", "windows"].map((GOOS: string): string =>
      go(["list", "-deps", "-f", format, "./cmd/tidelight"], { GOOS }),
    ),
  ].flatMap((list: string): string[] => list.split("\n"));
  return [...new Set(lines)]
    .filter(Boolean)
    .sort()
    .map((line: string): Component => {
      const [name = "", folder = ""] = line.split("\t");
      return { name, folder };
    });
}

function npmPackages(): Component[] {
  const lock = JSON.parse(readFileSync(projectPath("site/package-lock.json"), "utf8")) as {
    packages: Record<string, { version: string; dev?: boolean; devOptional?: boolean }>;
  };
  return Object.entries(lock.packages)
    .filter(([path, { dev, devOptional }]): boolean => path !== "" && !dev && !devOptional)
    .map(
      ([path, { version }]): Component => ({
        name: `${path.split("node_modules/").at(-1)} ${version}`,
        folder: projectPath(`site/${path}`),
      }),
    )
    .filter(({ folder }: Component): boolean => existsSync(folder));
}

function licence({ name, folder }: Component): string {
  const files = readdirSync(folder, { withFileTypes: true })
    .filter((entry): boolean => entry.isFile() && /^(licen[cs]e|copying|notice)/i.test(entry.name))
    .map((entry): string => readFileSync(join(folder, entry.name), "utf8").trim());
  if (files.length === 0) throw new Error(`${name} has no licence file in ${folder}`);
  return [`${"=".repeat(78)}\n${name}\n${"=".repeat(78)}`, ...files].join("\n\n");
}

/** The text of THIRD-PARTY-NOTICES.txt. */
export function notices(): string {
  const modules = goModules();
  // Some systems package Go without its licence file. Its x/ modules carry the same one.
  const goRoot = go(["env", "GOROOT"]);
  const sibling = modules.find(({ name }: Component): boolean => name.startsWith("golang.org/x/"));
  const folder = existsSync(join(goRoot, "LICENSE")) || !sibling ? goRoot : sibling.folder;
  const components = [{ name: "The Go runtime and standard library", folder }, ...modules, ...npmPackages()];
  return `Tidelight includes the following software, under these licences.\n\n${components.map(licence).join("\n\n")}\n`;
}
