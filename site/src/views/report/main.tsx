/** The script of `--report`. It replaces the file's plain tables with the charts that the page draws. */

import "../../styles/tokens.css";
import "../../styles/base.css";
import "../../styles/controls.css";
import "../../styles/overlays.css";
import "./report.css";
import { effect } from "@preact/signals";
import { type JSX, render } from "preact";
import { messages } from "../../state/messages.ts";
import { cursor, dark, systemDark } from "../../state/ui.ts";
import { Figure } from "../figure/Figure.tsx";
import type { Chart } from "../figure/types.ts";
import { TimeBar } from "../TimeBar.tsx";

function Report({ charts }: { charts: Chart[] }): JSX.Element {
  return (
    <>
      {charts.map((chart, i) => (
        <div class="card" key={i}>
          <Figure chart={chart} height="natural" empty="There is nothing to show." />
          {chart.shape === "map" && chart.time && <TimeBar time={chart.time} begins={chart.begins} />}
        </div>
      ))}
      {messages.value.map(({ text }) => (
        <p class="note bad" role="alert" key={text}>
          {text}
        </p>
      ))}
    </>
  );
}

const scheme = matchMedia("(prefers-color-scheme: dark)");
const followScheme = (): void => {
  systemDark.value = scheme.matches;
};
followScheme();
scheme.addEventListener("change", followScheme);
effect(() => {
  document.documentElement.dataset.theme = dark.value ? "dark" : "light";
});

const charts: Chart[] = JSON.parse(document.getElementById("data")?.textContent ?? "[]") ?? [];
cursor.value = charts.find(({ busiest }) => busiest !== undefined)?.busiest ?? 0;
const main = document.getElementById("charts") as HTMLElement;
main.replaceChildren();
render(<Report charts={charts} />, main);
