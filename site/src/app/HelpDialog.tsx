import type { JSX } from "preact";
import { closeDialog } from "../state/ui.ts";
import { Dialog } from "../ui/Dialog.tsx";
import { glossary } from "./glossary.ts";

const terms = {
  Channel: glossary.channels,
  Lightpath: "A beam of light from one node to another. It takes one channel on every fibre along its route.",
  Demand: "A request for capacity between two nodes, for some time inside a window, in every period.",
  Grooming: "Packing many small demands into one lightpath.",
  Bound: "A value that no plan can beat. A plan that reaches it is proved optimal.",
};

const keys = {
  "Ctrl+Enter": "Solve",
  "Ctrl+Z": "Undo",
  "Ctrl+Shift+Z": "Redo",
  "↑ ↓ Enter": "Move between the rows of a table",
  Escape: "Drop what you were typing",
  Delete: "Delete the selected node or link",
};

/** One demand in each mode: the pieces of a pale window in which it runs. */
const modes = [
  { name: "Fixed", text: "runs at set times", window: [30, 40], pieces: [[30, 40]] },
  { name: "Sliding", text: "may start anywhere in its window", window: [5, 90], pieces: [[50, 40]] },
  {
    name: "Segmented",
    text: "may also pause and resume",
    window: [5, 90],
    pieces: [
      [10, 15],
      [45, 10],
      [75, 15],
    ],
  },
];

function Definitions({ of }: { of: Record<string, string> }): JSX.Element {
  return (
    <dl class="definitions">
      {Object.entries(of).map(([term, meaning]) => (
        <div key={term}>
          <dt>{term}</dt>
          <dd>{meaning}</dd>
        </div>
      ))}
    </dl>
  );
}

/** What the page is for, its words, its keys and its source. */
export function HelpDialog(): JSX.Element {
  return (
    <Dialog title="About Tidelight" onClose={closeDialog}>
      <p>
        Much traffic on an optical network comes and goes with the clock. Tidelight plans it: the more freedom
        demands have in time, the more of them fit and the less energy they need. Everything runs in your
        browser, and nothing is uploaded.
      </p>
      <dl class="definitions">
        {modes.map(({ name, text, window: [left, width], pieces }) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd class="row">
              <svg class="sketch" viewBox="0 0 100 10" aria-hidden="true">
                <rect x={left} width={width} height={10} rx={2} opacity={0.2} />
                {pieces.map(([x, length]) => (
                  <rect key={x} x={x} width={length} height={10} rx={2} />
                ))}
              </svg>
              {text}
            </dd>
          </div>
        ))}
      </dl>
      <h3>Words</h3>
      <Definitions of={terms} />
      <h3>Keys</h3>
      <Definitions of={keys} />
      <p class="muted small">
        The three problems, H-SSD and H-EER come from Ying Chen,{" "}
        <cite>Resource Allocation for Periodic Traffic Demands in WDM Networks</cite>, PhD thesis, University
        of Windsor, 2013. Tidelight is free software under the{" "}
        <a href="https://opensource.org/license/mit" target="_blank" rel="noreferrer">
          MIT licence
        </a>
        .
      </p>
    </Dialog>
  );
}
