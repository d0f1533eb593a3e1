import type { LucideIcon } from "lucide-preact";
import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { Button } from "./Button.tsx";
import { placeBeside } from "./float.ts";
import { moveFocus } from "./keys.ts";

export interface MenuItem {
  title: string;
  icon?: LucideIcon;
  disabled?: boolean;
  onSelect: () => void;
}

interface MenuProps {
  title: string;
  icon?: LucideIcon;
  iconOnly?: boolean;
  kind?: "plain" | "quiet";
  items: readonly MenuItem[];
}

/** A button that opens a list of commands. */
export function Menu({ title, icon, iconOnly, kind = "quiet", items }: MenuProps): JSX.Element {
  const [open, setOpen] = useState(false);
  const root = useRef<HTMLSpanElement>(null);
  const list = useRef<HTMLDivElement>(null);

  useLayoutEffect(() => {
    if (!list.current || !root.current) return;
    placeBeside(list.current, root.current);
    list.current.querySelector<HTMLElement>("button:enabled")?.focus();
    const closeOutside = (event: Event): void => {
      if (!root.current?.contains(event.target as Node)) setOpen(false);
    };
    addEventListener("pointerdown", closeOutside);
    return () => removeEventListener("pointerdown", closeOutside);
  }, [open]);

  const close = (): void => {
    setOpen(false);
    root.current?.querySelector("button")?.focus();
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key === "Escape") event.preventDefault();
    if (event.key === "Escape" || event.key === "Tab") close();
    else moveFocus(event, "button:enabled", "vertical");
  };

  return (
    <span class="row" ref={root}>
      <Button
        kind={kind}
        icon={icon}
        label={iconOnly ? title : undefined}
        aria-haspopup="menu"
        aria-expanded={open}
        onClick={() => setOpen(!open)}
      >
        {iconOnly ? undefined : title}
      </Button>
      {open && (
        <div class="menu" role="menu" aria-label={title} ref={list} onKeyDown={onKeyDown}>
          {items.map(({ title, icon: Icon, disabled, onSelect }) => (
            <button
              key={title}
              type="button"
              role="menuitem"
              tabIndex={-1}
              disabled={disabled}
              onClick={() => {
                close();
                onSelect();
              }}
            >
              {Icon && <Icon aria-hidden="true" />}
              {title}
            </button>
          ))}
        </div>
      )}
    </span>
  );
}
