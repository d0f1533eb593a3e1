import type { JSX } from "preact";
import { SWATCH_HEIGHT, SWATCH_WIDTH, swatch } from "./swatch.ts";
import type { Theme } from "./theme.ts";
import type { KeyEntry } from "./types.ts";

/** What a chart's marks mean. */
export function Key({ entries, theme }: { entries: KeyEntry[]; theme: Theme }): JSX.Element {
  return (
    <ul class="figure-key" aria-label="Key">
      {entries.map((entry, i) => (
        <li key={i}>
          <svg width={SWATCH_WIDTH} height={SWATCH_HEIGHT} aria-hidden="true">
            {swatch(theme, entry).map(({ points, paint }, k) => (
              <path
                key={k}
                d={`M${points.join("L")}${paint.fill ? "Z" : ""}`}
                fill={paint.fill ?? "none"}
                stroke={paint.stroke}
                stroke-width={paint.lineWidth}
                stroke-dasharray={paint.lineDash?.join(" ")}
                stroke-linecap={paint.lineCap}
              />
            ))}
          </svg>
          {entry.label}
        </li>
      ))}
    </ul>
  );
}
