import type { LucideIcon } from "lucide-preact";
import type { ComponentChildren, ComponentProps, JSX } from "preact";
import { classes } from "./classes.ts";

interface ButtonProps extends Omit<ComponentProps<"button">, "class" | "icon" | "role"> {
  kind?: "plain" | "primary" | "quiet";
  icon?: LucideIcon;
  /** The name of a button that shows only its icon. */
  label?: string;
  class?: string;
  children?: ComponentChildren;
}

/** A button with text, an icon or both. */
export function Button({
  kind,
  icon: Icon,
  label,
  class: extra,
  children,
  ...rest
}: ButtonProps): JSX.Element {
  const names = classes("button", kind, children === undefined && "icon-only", extra);
  return (
    <button type="button" class={names} aria-label={label} title={label} {...rest}>
      {Icon && <Icon aria-hidden="true" />}
      {children !== undefined && <span>{children}</span>}
    </button>
  );
}
