import { Info } from "lucide-preact";
import type { JSX } from "preact";
import { useEffect, useId, useLayoutEffect, useRef, useState } from "preact/hooks";
import { placeBeside } from "./float.ts";

/** A small button that explains a term when it is hovered over, focused or tapped. */
export function Hint({ text }: { text: string }): JSX.Element {
  const [open, setOpen] = useState(false);
  const id = useId();
  const root = useRef<HTMLSpanElement>(null);
  const tip = useRef<HTMLSpanElement>(null);

  useLayoutEffect(() => {
    if (tip.current && root.current) placeBeside(tip.current, root.current);
  });
  useEffect(() => {
    if (!open) return;
    const dismiss = (event: KeyboardEvent): void => {
      if (event.key !== "Escape") return;
      event.preventDefault(); // A dialog around the hint stays open.
      setOpen(false);
    };
    addEventListener("keydown", dismiss, true);
    return () => removeEventListener("keydown", dismiss, true);
  }, [open]);

  return (
    <span class="hint" ref={root} onPointerEnter={() => setOpen(true)} onPointerLeave={() => setOpen(false)}>
      <button
        type="button"
        class="hint-button"
        aria-label="Explain"
        aria-describedby={open ? id : undefined}
        onClick={() => setOpen(true)}
        onFocus={() => setOpen(true)}
        onBlur={() => setOpen(false)}
      >
        <Info aria-hidden="true" />
      </button>
      {open && (
        <span class="hint-text" role="tooltip" id={id} ref={tip}>
          {text}
        </span>
      )}
    </span>
  );
}
