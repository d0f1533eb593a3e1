import type { ComponentChildren, JSX } from "preact";

interface EmptyProps {
  title: string;
  text?: string;
  /** Buttons that lead on from here. */
  children?: ComponentChildren;
}

/** Fills a pane that has nothing to show, and says why. */
export function Empty({ title, text, children }: EmptyProps): JSX.Element {
  return (
    <div class="empty">
      <strong>{title}</strong>
      {text && <p>{text}</p>}
      {children && <div class="row">{children}</div>}
    </div>
  );
}
