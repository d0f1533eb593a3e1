import { X } from "lucide-preact";
import type { ComponentChildren, JSX } from "preact";
import { useId, useLayoutEffect, useRef } from "preact/hooks";
import { Button } from "./Button.tsx";

interface DialogProps {
  title: string;
  onClose: () => void;
  wide?: boolean;
  /** The buttons along the bottom edge. */
  footer?: ComponentChildren;
  children: ComponentChildren;
}

/** A modal dialog, open for as long as it is rendered. Focus returns to where it was. */
export function Dialog({ title, onClose, wide, footer, children }: DialogProps): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  useLayoutEffect(() => {
    const opener = document.activeElement;
    const element = dialog.current;
    element?.showModal();
    return () => {
      element?.close();
      if (opener instanceof HTMLElement) opener.focus();
    };
  }, []);
  // The main button would otherwise act on a field's last good value, and not on what the field shows.
  const holdBackIfInvalid = (event: MouseEvent): void => {
    const invalid = dialog.current?.querySelector<HTMLElement>("[aria-invalid=true]");
    if (!invalid || !(event.target as Element).closest(".primary")) return;
    event.stopPropagation();
    invalid.focus();
  };
  return (
    <dialog ref={dialog} class={wide ? "dialog wide" : "dialog"} aria-labelledby={titleId} onCancel={onClose}>
      <div class="dialog-head">
        <h2 id={titleId}>{title}</h2>
        <Button kind="quiet" icon={X} label="Close" onClick={onClose} />
      </div>
      <div class="dialog-body stack">{children}</div>
      {footer && (
        <div class="dialog-foot row" onClickCapture={holdBackIfInvalid}>
          {footer}
        </div>
      )}
    </dialog>
  );
}
