import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { onTestFinished } from "vitest";
import { projectPath } from "../e2e/environment.ts";

/** A folder outside the checkout that goes when the test ends. */
export function scratch(): string {
  const folder = mkdtempSync(join(tmpdir(), "tidelight-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Runs a shell script with bin/ on PATH, and returns its output. Any failing command throws. */
export function shell(script: string, cwd = projectPath(""), input = ""): string {
  const env = { ...process.env, MAKEFLAGS: "", PATH: projectPath("bin") + delimiter + process.env.PATH };
  const options = { cwd, env, input, encoding: "utf8", stdio: "pipe", maxBuffer: 2 ** 28 } as const;
  return execFileSync("bash", ["-euo", "pipefail", "-c", script], options);
}

/** Runs a Go program as a module of its own that depends on this checkout, as docs/go.md describes. */
export function runGo(source: string, folder: string): string {
  const setUp = `go mod init example; go mod edit -replace tidelight="${projectPath("")}"; go mod tidy`;
  return shell(`cat > main.go; ${setUp}; go run .`, folder, source);
}
