import { Pause, Play } from "lucide-preact";
import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Time } from "../engine/types.ts";
import { formatClock } from "../state/clock.ts";
import { cursor } from "../state/ui.ts";
import { Button } from "../ui/Button.tsx";
import { clamp } from "../ui/numbers.ts";
import { onAxis, slotAt } from "./figure/data.ts";
import "./views.css";

/** How long playing one period takes, unless its slots would then pass too quickly or too slowly. */
const PERIOD_MS = 16_000;

/** Moves the time cursor, by hand or by playing through the period. */
export function TimeBar({ time, begins = 0 }: { time: Time; begins?: number }): JSX.Element {
  const [playing, setPlaying] = useState(false);
  const { period, slot } = time;
  useEffect(() => {
    if (!playing) return;
    const perSlot = (PERIOD_MS * slot) / period;
    // Reduced motion gets a slide show in place of a film.
    const quickest = matchMedia("(prefers-reduced-motion: reduce)").matches ? 700 : 120;
    const stride = Math.max(1, Math.round(quickest / perSlot)) * slot;
    const advance = (): void => {
      cursor.value = slotAt((cursor.peek() + stride) % period, time);
    };
    const timer = setInterval(advance, clamp(perSlot, quickest, 700));
    return () => clearInterval(timer);
  }, [playing, period, slot]);

  const now = formatClock(slotAt(cursor.value, time), time);
  return (
    <div class="time-bar">
      <Button
        icon={playing ? Pause : Play}
        label={playing ? "Pause" : "Play through the day"}
        onClick={() => setPlaying(!playing)}
      />
      <input
        type="range"
        aria-label="Time"
        aria-valuetext={now}
        min={begins}
        max={begins + period - slot}
        step={slot}
        value={onAxis({ time, begins }, cursor.value)}
        onInput={(event) => {
          cursor.value = event.currentTarget.valueAsNumber % period;
        }}
      />
      <strong>{now}</strong>
    </div>
  );
}
