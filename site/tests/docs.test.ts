/** The manual's commands and programs run, and its links lead somewhere. */

import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { projectPath } from "../e2e/environment.ts";
import { runGo, scratch, shell } from "./helpers.ts";

const pages = ["README.md", ...readdirSync(projectPath("docs")).map((name) => `docs/${name}`)].filter(
  (name) => name.endsWith(".md"),
);

const runners = {
  sh: (code, folder) => shell(code, folder),
  go: (code) => runGo(code, scratch()),
  js: (code, folder) => {
    for (const name of readdirSync(projectPath("dist")).filter((name) => /\.(mjs|wasm)$/.test(name))) {
      cpSync(projectPath(`dist/${name}`), join(folder, name));
    }
    writeFileSync(join(folder, "snippet.mjs"), code);
    return shell("node snippet.mjs", folder);
  },
};

for (const page of pages) {
  const text = readFileSync(projectPath(page), "utf8");
  const snippets = [...text.matchAll(/^```(sh|js|go)\n(.*?)^```$(?:\n+```output\n(.*?)^```$)?/gms)];

  test.runIf(snippets.length > 0)(`the snippets of ${page} run`, { timeout: 300_000 }, () => {
    const folder = scratch();
    for (const [, language, code, stated] of snippets) {
      expect(runners[language](code, folder).replaceAll("\r\n", "\n"), code).toContain(stated ?? "");
    }
  });

  test(`the links of ${page} lead to files`, () => {
    const targets = [...text.matchAll(/\]\((?!https?:|#)([^)#]+)[^)]*\)/g)].map((link) => link[1]);
    expect(targets.filter((target) => !existsSync(projectPath(join(dirname(page), target))))).toEqual([]);
  });
}

test("the README lists every page of the manual", () => {
  const readme = readFileSync(projectPath("README.md"), "utf8");
  expect(pages.slice(1).filter((page) => !readme.includes(`(${page})`))).toEqual([]);
});
