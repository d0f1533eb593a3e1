/** `make bench`: measures the wasm build and the native one beside HiGHS, in one run, and prints Markdown. */

import { cpus } from "node:os";
import { download } from "./download.ts";
import { exact } from "./exact.ts";
import { growth, memory, threads } from "./growth.ts";
import { miplib, netlib } from "./milp.ts";
import { large, minRwa } from "./quality.ts";
import { type Solvers, startSolvers } from "./solvers.ts";

type Section = (solvers: Solvers) => Promise<void>;

const SECTIONS: Record<string, Section> = {
  exact,
  large,
  "min-rwa": minRwa,
  netlib,
  miplib,
  growth,
  memory,
  threads,
  download,
};

const chosen: string[] = process.argv[2]?.split(",") ?? Object.keys(SECTIONS);
const unknown: string | undefined = chosen.find((name: string): boolean => !(name in SECTIONS));
if (unknown !== undefined) {
  console.error(`There is no section "${unknown}". There are: ${Object.keys(SECTIONS).join(", ")}.`);
  process.exit(2);
}

const solvers: Solvers = await startSolvers();
console.log(
  `${cpus().length} cores of ${cpus()[0]?.model}, Node ${process.version}, HiGHS ${solvers.highs.version}`,
);
for (const name of chosen) await SECTIONS[name]?.(solvers);
solvers.wasm.close();
