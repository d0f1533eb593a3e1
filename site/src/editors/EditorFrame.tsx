import "./editors.css";
import { X } from "lucide-preact";
import type { ComponentChildren, JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { editor } from "../state/ui.ts";
import { Button } from "../ui/Button.tsx";

interface FrameProps {
  title: string;
  toolbar: ComponentChildren;
  onKeyDown?: (event: KeyboardEvent) => void;
  onPaste?: (event: ClipboardEvent) => void;
  children: ComponentChildren;
}

/** The pane around an editor. It takes the focus when it opens, and gives it back when it closes. */
export function EditorFrame({ title, toolbar, children, ...handlers }: FrameProps): JSX.Element {
  const pane = useRef<HTMLElement>(null);
  const opener = useRef(document.activeElement);
  useEffect(() => pane.current?.focus(), []);
  const close = (): void => {
    editor.value = undefined;
    if (opener.current instanceof HTMLElement) opener.current.focus();
  };
  return (
    <section class="editor" aria-label={title} tabIndex={-1} ref={pane} {...handlers}>
      <div class="editor-head">
        <div class="row">
          <h2>{title}</h2>
          {toolbar}
        </div>
        <Button kind="quiet" icon={X} label="Close the editor" onClick={close} />
      </div>
      {children}
    </section>
  );
}
