/** Each way to get Tidelight solves a scenario outside the checkout. */

import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { unzipSync } from "fflate";
import { expect, test } from "vitest";
import { projectPath } from "../e2e/environment.ts";
import { serve } from "../scripts/serve.ts";
import { runGo, scratch, shell } from "./helpers.ts";

const slow = { timeout: 600_000 };

function solveWith(command: string, folder: string) {
  return JSON.parse(
    shell(`"${command}" generate --demands 10 | "${command}" solve - --effort 50 --json`, folder),
  );
}

test("the release's archive, site and npm tarball work", slow, async () => {
  const folder = scratch();
  const platform = shell("go env GOOS GOARCH").trim().split("\n");
  shell(`npx tsx scripts/release.ts 9.8.7 "${folder}" ${platform.join("/")}`, projectPath("site"));

  const name = `tidelight-9.8.7-${platform.join("-")}`;
  shell(`tar -xzf ${name}.tar.gz`, folder);
  const command = join(folder, name, "tidelight");
  expect(shell(`"${command}" --version`, folder)).toBe("tidelight 9.8.7\n");
  expect(solveWith(command, folder)).toMatchObject({ status: "optimal", value: 10 });
  const notices = readFileSync(join(folder, name, "THIRD-PARTY-NOTICES.txt"), "utf8");
  for (const component of ["The Go runtime", "spf13/cobra", "go-echarts", "\necharts ", "\npreact "]) {
    expect(notices).toContain(component);
  }

  const site = unzipSync(readFileSync(join(folder, "tidelight-9.8.7-site.zip")));
  const server = await serve(command);
  try {
    expect(await (await fetch(server.url)).text()).toBe(new TextDecoder().decode(site["index.html"]));
  } finally {
    server.stop();
  }

  const project = scratch();
  const program = `import { load, type Plan } from "tidelight";
    const plan: Plan = await (await load()).solve(${JSON.stringify(shell("tidelight generate --demands 10"))}, { effort: 50 });
    console.log(plan.status, plan.value);`;
  writeFileSync(join(project, "main.mts"), program);
  shell(`npm init -y && npm install --offline --no-audit "${folder}/tidelight-9.8.7.tgz"`, project);
  shell(
    `"${projectPath("site/node_modules/.bin/tsc")}" --strict --module nodenext --target es2022 main.mts`,
    project,
  );
  expect(shell("NO_COLOR=1 node main.mjs", project)).toBe("optimal 10\n");
});

test.runIf(existsSync(projectPath(".git")))("make install works in a fresh clone", slow, () => {
  const folder = scratch();
  shell(
    `git clone -q "file://${projectPath("")}" clone && QUICK=1 make -C clone install PREFIX="${folder}" && rm -rf clone`,
    folder,
  );
  expect(solveWith(join(folder, "bin/tidelight"), folder)).toMatchObject({ status: "optimal", value: 10 });
});

test("another module can import core and bnb", slow, () => {
  const program = `package main
    import ("context"; "fmt"; "tidelight/bnb"; "tidelight/core"; "tidelight/core/generate")
    func must[T any](value T, err error) T { if err != nil { panic(err) }; return value }
    func main() {
      s := must(generate.Scenario(must(generate.Network("six")), generate.Options{Demands: 10}))
      p := must(core.Solve(context.Background(), s, core.Options{Effort: 50}))
      r := must(bnb.Solve(context.Background(), must(core.Model(s, core.ModelOptions{})), bnb.Options{}))
      fmt.Println(*p.Value, r.Objective)
    }`;
  expect(runGo(program, scratch())).toBe("10 10\n");
});
