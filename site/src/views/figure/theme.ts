/** Colours and type for a canvas, which cannot read CSS variables by itself. */

import "../palette.css";
import { signal } from "@preact/signals";

/** It names Inter only once that has loaded, because ECharts keeps the widths of text by the font's name. */
export const font = signal<string>("system-ui, sans-serif");

globalThis.document?.fonts.load("1em Inter").then(
  () => {
    font.value = `Inter, ${font.peek()}`;
  },
  () => undefined, // The system's font will do.
);

type Rgb = [number, number, number];

function parse(hex: string): Rgb {
  const digits = hex.length === 4 ? hex.replace(/[^#]/g, "$&$&") : hex; // The minifier shortens #ffffff.
  const channel = (at: number): number => Number.parseInt(digits.slice(at, at + 2), 16) || 0;
  return [channel(1), channel(3), channel(5)];
}

function luminance(hex: string): number {
  const [r = 0, g = 0, b = 0] = parse(hex).map((c) => ((c / 255 + 0.055) / 1.055) ** 2.4);
  return 0.2126 * r + 0.7152 * g + 0.0722 * b;
}

/** The page's colours as they are now. Make a new one when the theme changes. */
export class Theme {
  private readonly style: CSSStyleDeclaration = getComputedStyle(document.documentElement);
  private readonly known: Map<string, string> = new Map();
  readonly surface: string = this.colour("var(--surface)");
  readonly text: string = this.colour("var(--text)");
  readonly muted: string = this.colour("var(--muted)");
  readonly line: string = this.colour("var(--line)");
  readonly faint: string = this.colour("var(--line-strong)");
  readonly track: string = this.colour("var(--track)");
  readonly accent: string = this.colour("var(--accent)");
  readonly bad: string = this.colour("var(--bad)");

  /** Resolves "var(--name)". */
  colour(variable: string = "var(--accent)"): string {
    return this.remember(variable, () => this.style.getPropertyValue(variable.slice(4, -1)).trim());
  }

  /** A share of a colour, laid over the surface. */
  tint(colour: string, share: number): string {
    return this.remember(`${colour} ${share.toFixed(2)}`, () => {
      const under = parse(this.surface);
      const mixed = parse(colour).map((c, i) => Math.round(c * share + (under[i] ?? 0) * (1 - share)));
      return `#${mixed.map((c) => c.toString(16).padStart(2, "0")).join("")}`;
    });
  }

  /** Black or white, whichever reads better on a fill. */
  on(fill: string): string {
    return this.remember(`on ${fill}`, () => (luminance(fill) > 0.2 ? "#0a1016" : "#ffffff"));
  }

  private remember(key: string, compute: () => string): string {
    const value = this.known.get(key) ?? compute();
    this.known.set(key, value);
    return value;
  }
}

let ruler: CanvasRenderingContext2D | null | undefined;
let rulerFont: string | undefined;

/** The width of a line of text in pixels. */
export function textWidth(text: string, size: number): number {
  ruler ??= document.createElement("canvas").getContext("2d");
  if (ruler && rulerFont !== font.peek()) {
    rulerFont = font.peek();
    ruler.font = `550 100px ${rulerFont}`;
  }
  return ((ruler?.measureText(text).width ?? 60 * text.length) * size) / 100;
}
