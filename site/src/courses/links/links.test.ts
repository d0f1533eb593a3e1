import { expect, test } from "vitest";
import { decode, encode, readSettings } from "./codec.ts";
import { formatFragment, lookOf, parseFragment } from "./fragment.ts";
import { snippet } from "./snippet.ts";

const shared = {
  scenario: {
    name: "São Paulo → 東京",
    demands: Array.from({ length: 20 }, (_, i) => ({ id: `q${i * i}` })),
  },
  settings: { method: "exact", effort: 250, seed: 0, threads: 3 },
};

test("a link gives back what it was given, even after a mail program has had it", async () => {
  const link = await encode(shared);
  expect(link).toMatch(/^1\.[\w-]+$/);
  expect(await decode(link)).toEqual(shared);
  expect(await decode(`${link.slice(0, 40)}\n ${link.slice(40)}).`)).toEqual(shared);
});

test("no cut or changed link passes for another", async () => {
  const link = await encode(shared);
  for (let i = 0; i < link.length; i++) {
    await expect(decode(link.slice(0, i))).rejects.toThrow("damaged");
    const changed = link.slice(0, i) + (link[i] === "A" ? "B" : "A") + link.slice(i + 1);
    // A few bits are padding, and changing those changes nothing.
    expect(await decode(changed).catch(() => shared)).toEqual(shared);
  }
});

test("settings from a stranger are those of the page, in its ranges", () => {
  expect(readSettings({ effort: "20", seconds: 9, other: 1 } as object)).toEqual({ effort: 20 });
  for (const bad of [{ effort: 0 }, { threads: 17 }, { seed: 0.5 }, { effort: "lots" }]) {
    expect(() => readSettings(bad)).toThrow("cannot be used");
  }
});

test("a fragment survives being written and read", () => {
  const fragment = {
    embed: "",
    src: "https://example.org/a+b c.json?x=1&y=%20#z",
    view: "power,network",
    student: "<'\">",
  };
  expect(parseFragment(formatFragment(fragment))).toEqual(fragment);
  expect(formatFragment({ embed: "", view: "a,b", s: undefined })).toBe("#embed&view=a,b");
});

test("unknown controls and themes are passed over", () => {
  expect(lookOf(parseFragment("#embed=0&hide=edit,constructor&theme=pink"))).toEqual({
    embed: false,
    views: [],
    hide: ["edit"],
  });
});

test("a name stays text in the snippet", () => {
  expect(snippet("a#b&c", '"><b>', 500)).toMatch(/title="Tidelight: &quot;&gt;&lt;b&gt;".* src="a#b&amp;c">/);
});
