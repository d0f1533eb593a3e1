import { useState } from "preact/hooks";

/** What a text input needs in order to hold a draft. */
interface DraftProps {
  value: string;
  onInput: (event: Event) => void;
  onBlur: (event: Event) => void;
  onKeyDown: (event: KeyboardEvent) => void;
}

/**
 * Holds what is being typed over a value, until Enter or leaving the field hands it to `accept`.
 * If that throws, the draft stays, with the error's message as `refusal`. Escape drops the draft.
 */
export function useDraft(
  value: string,
  accept: (text: string) => void,
): { input: DraftProps; refusal?: string } {
  const [draft, setDraft] = useState<{ of: string; text: string; refusal?: string }>();
  const current = draft?.of === value ? draft : undefined;
  const textOf = (event: Event): string => (event.currentTarget as HTMLInputElement).value;
  const commit = (event: Event): void => {
    const text = textOf(event);
    try {
      if (text !== value) accept(text.trim());
      setDraft(undefined);
    } catch (refusal) {
      setDraft({ of: value, text, refusal: (refusal as Error).message });
      // A refused Enter must not also move on to the next row.
      event.stopPropagation();
    }
  };
  return {
    refusal: current?.refusal,
    input: {
      value: current?.text ?? value,
      onInput: (event) => setDraft({ of: value, text: textOf(event) }),
      onBlur: commit,
      onKeyDown: (event) => {
        if (event.key === "Enter") commit(event);
        if (event.key === "Escape") setDraft(undefined);
        // While there is a draft, Undo belongs to the text and not to the scenario.
        if (current && (event.ctrlKey || event.metaKey) && event.key !== "Enter") event.stopPropagation();
      },
    },
  };
}
