import "../courses.css";
import { ArrowLeft, ArrowRight, X } from "lucide-preact";
import type { JSX } from "preact";
import { useEffect, useId, useRef, useState } from "preact/hooks";
import { complain } from "../../state/messages.ts";
import { embedded, guide } from "../../state/ui.ts";
import { edited, origin } from "../../state/work.ts";
import { Button } from "../../ui/Button.tsx";
import { explanation, type Lesson } from "./lesson.ts";
import { lessons } from "./lessons.ts";
import { openLesson, reading, showCase } from "./state.ts";

type Outcome = "right" | "wrong" | "unreadable" | "revealed";

/** An hour may be typed as a time, such as "04:00". */
function judge(typed: string, answer: number): Outcome {
  const number = /^\s*(\d+(?:[.,]\d+)?)(?::00)?\s*[a-z' ]*$/i.exec(typed)?.[1];
  if (number === undefined) return "unreadable";
  return Number(number.replace(",", ".")) === answer ? "right" : "wrong";
}

function Question({ lesson }: { lesson: Lesson }): JSX.Element {
  const id = useId();
  const [typed, setTyped] = useState("");
  const [outcome, setOutcome] = useState<Outcome>();
  const check = (): void => setOutcome(judge(typed, lesson.facts.answer?.is ?? Number.NaN));
  const remarks: Record<Outcome, JSX.Element> = {
    right: <p class="note good">Right. {explanation(lesson)}</p>,
    revealed: <p class="note">{explanation(lesson)}</p>,
    wrong: <p class="note warn">Not quite. Try each case, and look at the plan.</p>,
    unreadable: <p class="note warn">Answer with a number.</p>,
  };
  // A form would not do: a sandboxed frame blocks its submission.
  return (
    <div class="lesson-question stack">
      <label for={id}>{lesson.question}</label>
      <div class="row">
        <input
          id={id}
          class="input"
          inputMode="decimal"
          autocomplete="off"
          value={typed}
          onInput={(event) => setTyped(event.currentTarget.value)}
          onKeyDown={(event) => event.key === "Enter" && check()}
        />
        <Button kind="primary" onClick={check}>
          Check
        </Button>
        <Button kind="quiet" onClick={() => setOutcome("revealed")}>
          Show answer
        </Button>
      </div>
      <div aria-live="polite">{outcome && remarks[outcome]}</div>
    </div>
  );
}

function close(): void {
  guide.value = undefined;
}

export function LessonPanel(): JSX.Element | null {
  const heading = useRef<HTMLHeadingElement>(null);
  const { lesson, example, shown } = reading.value ?? {};
  const isCurrent = origin.value.kind === "lesson" && origin.value.name === lesson?.name;
  useEffect(() => {
    if (!isCurrent) close();
  }, [isCurrent]);
  useEffect(() => {
    // An embed must not pull the course page towards itself.
    if (!embedded.peek()) heading.current?.focus();
  }, [lesson]);
  if (!lesson || !example) return null;

  const index = lessons.indexOf(lesson);
  const [previous, next] = [lessons[index - 1], lessons[index + 1]];
  return (
    <section class="lesson" aria-label="Lesson">
      <div class="lesson-text stack">
        <div class="lesson-head">
          <div>
            <p class="muted small">{`Lesson ${index + 1} of ${lessons.length}`}</p>
            <h2 ref={heading} tabIndex={-1}>
              {lesson.title}
            </h2>
          </div>
          {!embedded.value && <Button kind="quiet" icon={X} label="Close the lesson" onClick={close} />}
        </div>
        {lesson.text.map((paragraph) => (
          <p key={paragraph}>{paragraph}</p>
        ))}
        <fieldset class="cases">
          <legend class="field-label">Try it</legend>
          {lesson.cases.map(({ label }, i) => (
            <Button
              key={label}
              aria-pressed={i === shown && !edited.value}
              onClick={() => showCase(lesson, example, i)}
            >
              {label}
            </Button>
          ))}
        </fieldset>
      </div>
      <div class="lesson-quiz stack">
        <Question key={lesson.name} lesson={lesson} />
        {!embedded.value && (
          <nav class="row" aria-label="Other lessons">
            {previous && (
              <Button kind="quiet" icon={ArrowLeft} onClick={() => openLesson(previous.name).catch(complain)}>
                Previous
              </Button>
            )}
            <span class="spacer" />
            {next && (
              <Button icon={ArrowRight} onClick={() => openLesson(next.name).catch(complain)}>
                Next lesson
              </Button>
            )}
          </nav>
        )}
      </div>
    </section>
  );
}
