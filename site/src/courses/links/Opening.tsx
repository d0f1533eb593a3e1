import type { JSX } from "preact";

/** Stands in for the workbench while a link is read. */
export function Opening(): JSX.Element {
  return (
    <div class="empty" aria-busy="true">
      <h1>Opening…</h1>
      <p>The planner runs on this device. It is downloaded once.</p>
    </div>
  );
}
