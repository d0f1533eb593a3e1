import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

/** The loopback port on which the tests serve the site. */
export const port = Number(process.env.TIDELIGHT_PORT ?? 4173);

/** The path of the first of these programs that is on PATH. */
export function findProgram(...names: string[]): string | undefined {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

/** The path of a file in the repository. */
export function projectPath(path: string): string {
  return fileURLToPath(new URL(`../../${path}`, import.meta.url));
}

/** The path of a file of outside data, which lies beside the repository and may be absent. */
export function sharedPath(path: string): string {
  return projectPath(`../shared/${path}`);
}

/** The Chromium that CHROMIUM names, or else the system's. Without one, Playwright looks for its own. */
export function findChromium(): string | undefined {
  return process.env.CHROMIUM || findProgram("chromium", "chromium-browser", "google-chrome");
}

/** Runs the built command and returns what it prints. Throws if it fails. */
export function tidelight(args: string[], input = ""): string {
  const options = { input, encoding: "utf8", stdio: "pipe", maxBuffer: 2 ** 26 } as const;
  return execFileSync(projectPath("bin/tidelight"), args, options);
}
