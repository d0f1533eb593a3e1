/** The address's fragment, which says what the page opens and how it looks. */

import { type Control, hideable, type Theme } from "../../state/ui.ts";

/** The parameters that name what to open. */
export const sourceKeys = ["s", "src", "example", "lesson", "exercise", "student", "experiment"] as const;

/** The parameters that replace a source's settings. */
export const settingKeys = ["method", "order", "effort", "seed", "threads"] as const;

type Key = (typeof sourceKeys | typeof settingKeys)[number] | "embed" | "view" | "hide" | "theme";

/** A parameter without a value, such as `embed`, is the empty string. */
export type Fragment = Partial<Record<Key, string>>;

export function parseFragment(hash: string): Fragment {
  // A plus sign is part of many addresses that follow `src=`, and never a space.
  return Object.fromEntries(new URLSearchParams(hash.replace(/^#/, "").replaceAll("+", "%2B")));
}

export function formatFragment(fragment: Fragment): string {
  const parts = Object.entries(fragment).flatMap(([key, value]) => {
    if (value === undefined) return [];
    return value === ""
      ? key
      : `${key}=${encodeURIComponent(value).replace(/%(2C|2F|3A)/g, decodeURIComponent)}`;
  });
  return parts.length > 0 ? `#${parts.join("&")}` : "";
}

/** The address of this page with another fragment. */
export function addressOf(fragment: Fragment): string {
  return location.href.replace(/#.*/, "") + formatFragment(fragment);
}

/** How the page looks. Unknown names are passed over, so that a link from a later version still opens. */
export interface Look {
  embed: boolean;
  /** The first is on show. Several are the only ones on offer. */
  views: string[];
  hide: Control[];
  theme?: Theme;
}

export function lookOf({ embed, view = "", hide = "", theme }: Fragment): Look {
  return {
    embed: embed !== undefined && embed !== "0" && embed !== "false",
    views: view.split(",").filter(Boolean),
    hide: hide.split(",").filter((name): name is Control => Object.hasOwn(hideable, name)),
    theme: theme === "light" || theme === "dark" || theme === "auto" ? theme : undefined,
  };
}
