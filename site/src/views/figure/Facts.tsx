import type { JSX } from "preact";
import { cursor, selection } from "../../state/ui.ts";
import { isPicked } from "./data.ts";
import type { Fact } from "./types.ts";
import "./facts.css";

/** Headline figures. One that names a place and a time leads there. */
export function Facts({ facts }: { facts: Fact[] }): JSX.Element {
  return (
    <ul class={facts.some(({ detail }) => detail) ? "figure-facts" : "figure-facts brief"}>
      {facts.map(({ label, value, detail, pick, at }, i) => {
        const content = (
          <>
            <span>{label}</span> <strong>{value}</strong> {detail && <span>{detail}</span>}
          </>
        );
        const go = (): void => {
          selection.value = pick ?? {};
          cursor.value = at ?? cursor.value;
        };
        return (
          <li key={i}>
            {pick ? (
              <button
                type="button"
                aria-pressed={isPicked(pick, selection.value) && cursor.value === at}
                onClick={go}
              >
                {content}
              </button>
            ) : (
              <div>{content}</div>
            )}
          </li>
        );
      })}
    </ul>
  );
}
