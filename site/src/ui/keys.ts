const arrows = { horizontal: ["ArrowLeft", "ArrowRight"], vertical: ["ArrowUp", "ArrowDown"] } as const;

/**
 * Handles the arrow, Home and End keys for a list whose items match the selector.
 * Returns the item that received the focus, if the key was one of those.
 */
export function moveFocus(
  event: KeyboardEvent,
  selector: string,
  axis: keyof typeof arrows,
): HTMLElement | undefined {
  const items = [...(event.currentTarget as HTMLElement).querySelectorAll<HTMLElement>(selector)];
  const here = items.indexOf(event.target as HTMLElement);
  const [back, forward] = arrows[axis];
  const targets: Record<string, number> = { [back]: here - 1, [forward]: here + 1, Home: 0, End: -1 };
  const target = targets[event.key];
  if (target === undefined) return undefined;
  event.preventDefault();
  const item = items.at(target % items.length);
  item?.focus();
  return item;
}

/** Whether a key press belongs to a field in which text is typed. */
export function isTyping({ target }: Event): boolean {
  return (
    target instanceof HTMLTextAreaElement ||
    (target instanceof HTMLInputElement && !["checkbox", "radio", "range", "file"].includes(target.type))
  );
}
