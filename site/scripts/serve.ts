import { spawn } from "node:child_process";
import { once } from "node:events";
import { projectPath } from "../e2e/environment.ts";

export interface Server {
  url: string;
  stop(): void;
}

/** Runs `tidelight serve` on a free loopback port. */
export async function serve(command: string = projectPath("bin/tidelight")): Promise<Server> {
  const child = spawn(command, ["serve", "--port", "0"], { stdio: ["ignore", "pipe", "inherit"] });
  const [greeting]: unknown[] = await Promise.race([once(child.stdout, "data"), once(child, "exit")]);
  const url = /http:\S+/.exec(String(greeting))?.[0];
  if (!url) throw new Error(`${command} serve did not start`);
  return { url, stop: (): void => void child.kill() };
}
