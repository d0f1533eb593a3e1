import { signal } from "@preact/signals";

/** A remark that floats above the page. */
export interface Message {
  text: string;
  tone?: "good" | "warn" | "bad";
  action?: { title: string; run: () => void };
}

const readingTime = 7000;

export const messages = signal<readonly Message[]>([]);

/** Shows a message. One that reports trouble or offers an action stays until it is dismissed. */
export function notify(message: Message): void {
  messages.value = [...messages.peek().filter((other) => other.text !== message.text), message].slice(-3);
  const stays = message.action || message.tone === "warn" || message.tone === "bad";
  if (!stays) setTimeout(() => dismiss(message), readingTime);
}

export function dismiss(message: Message): void {
  messages.value = messages.peek().filter((other) => other !== message);
}

/** The text of anything that was thrown. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Tells the user of an action that failed. */
export function complain(error: unknown): void {
  notify({ tone: "bad", text: messageOf(error) });
}
