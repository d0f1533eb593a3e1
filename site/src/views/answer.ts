import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import { messageOf } from "../state/messages.ts";

/** The latest answer to a question that keeps changing. */
export interface Answer<T> {
  /** It stays in place while a newer one is on its way, so that charts do not blink. */
  value?: T;
  error?: string;
  /** Whether a newer one is on its way. */
  pending: boolean;
}

/**
 * Asks again whenever the inputs change, but never twice at once: changes that come while the planner is busy
 * share one question. With no `ask` there is no answer.
 */
export function useAnswer<T>(ask: (() => Promise<T>) | undefined, inputs: readonly unknown[]): Answer<T> {
  const [answer, setAnswer] = useState<Omit<Answer<T>, "pending"> & { to?: readonly unknown[] }>({});
  const line = useRef<{ next?: { ask: () => Promise<T>; to: readonly unknown[] }; busy?: boolean }>(
    {},
  ).current;
  useEffect(() => {
    const work = async (): Promise<void> => {
      line.busy = true;
      for (let question = line.next; question; question = line.next) {
        line.next = undefined;
        const { to } = question;
        await question.ask().then(
          (value) => setAnswer({ value, to }),
          (error) => setAnswer({ error: messageOf(error), to }),
        );
      }
      line.busy = false;
    };
    line.next = ask && { ask, to: inputs };
    if (!line.busy) void work();
    return () => {
      line.next = undefined;
    };
  }, [...inputs]);
  if (!ask) return { pending: false };
  return {
    value: answer.value,
    error: answer.error,
    pending: !inputs.every((input, i) => answer.to?.[i] === input),
  };
}

/** The last value that was not undefined. */
export function useLatest<T>(value: T | undefined): T | undefined {
  const latest = useRef(value);
  latest.current = value ?? latest.current;
  return latest.current;
}

/** A signal that aborts when the inputs change or the component goes. */
export function useAbort(inputs: readonly unknown[]): AbortSignal {
  const controller = useMemo(() => new AbortController(), [...inputs]);
  useEffect(() => () => controller.abort(), [controller]);
  return controller.signal;
}
