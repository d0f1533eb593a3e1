import { Minus, Plus } from "lucide-preact";
import type { ComponentChildren, JSX } from "preact";
import { useId, useState } from "preact/hooks";
import { Button } from "./Button.tsx";
import { Hint } from "./Hint.tsx";
import { clamp, parseNumber, type Range } from "./numbers.ts";
import { useDraft } from "./useDraft.ts";

interface Labelled {
  label: string;
  /** A sentence or two that explains the label. */
  hint?: string;
  /** Why the current value cannot be used. */
  error?: string;
  /** Spans both columns of a `.fields` grid. */
  wide?: boolean;
}

export interface Option<T> {
  value: T;
  title: string;
}

/** A label, a control with the given id, and its error. */
function Field(props: Labelled & { id: string; children: ComponentChildren }): JSX.Element {
  const { id, label, hint, error, wide, children } = props;
  return (
    <div class={wide ? "field wide" : "field"}>
      <div class="field-label">
        <label for={id}>{label}</label>
        {hint && <Hint text={hint} />}
      </div>
      {children}
      {error && (
        <p class="field-error" id={`${id}-error`} role="alert">
          {error}
        </p>
      )}
    </div>
  );
}

interface TextProps extends Labelled {
  value: string;
  placeholder?: string;
  inputMode?: "numeric" | "decimal";
  /** Takes the finished text. Throws an Error to refuse it, whose message then stands at the field. */
  onChange: (text: string) => void;
  /** Buttons that stand after the text. */
  children?: ComponentChildren;
}

/** A line of text that takes effect on Enter or on leaving the field. Escape restores it. */
export function TextField(props: TextProps): JSX.Element {
  const { value, placeholder, inputMode, onChange, children, ...field } = props;
  const id = useId();
  const { input, refusal } = useDraft(value, onChange);
  const error = refusal ?? field.error;
  return (
    <Field {...field} id={id} error={error}>
      <div class="field-line">
        <input
          id={id}
          class="input"
          type="text"
          autocomplete="off"
          spellcheck={false}
          inputMode={inputMode}
          placeholder={placeholder}
          aria-invalid={error !== undefined}
          aria-describedby={error && `${id}-error`}
          {...input}
        />
        {children}
      </div>
    </Field>
  );
}

interface NumberProps extends Labelled, Range {
  value: number | undefined;
  onChange: (value: number) => void;
  /** Lets the field be left empty, which the placeholder then explains. */
  onClear?: () => void;
  placeholder?: string;
  /** Adds buttons for one less and one more, of the thing that this noun names. */
  steps?: string;
}

/** A number within a range. */
export function NumberField(props: NumberProps): JSX.Element {
  const { value, min, max, decimal, steps, onChange, onClear, ...field } = props;
  const step = (by: number): void => onChange(clamp((value ?? min) + by, min, max ?? Infinity));
  return (
    <TextField
      {...field}
      value={value === undefined ? "" : String(value)}
      inputMode={min < 0 ? undefined : decimal ? "decimal" : "numeric"}
      onChange={(text) =>
        text === "" && onClear ? onClear() : onChange(parseNumber(text, { min, max, decimal }))
      }
    >
      {steps && <Button icon={Minus} label={`One ${steps} fewer`} onClick={() => step(-1)} />}
      {steps && <Button icon={Plus} label={`One ${steps} more`} onClick={() => step(1)} />}
    </TextField>
  );
}

interface SliderProps extends Labelled {
  value: number;
  max: number;
  step: number;
  /** Writes a value for people. */
  format: (value: number) => string;
  onChange: (value: number) => void;
}

/** A number from 0 up, on a slider. It takes effect when the slider is let go. */
export function SliderField({ value, max, step, format, onChange, ...field }: SliderProps): JSX.Element {
  const id = useId();
  const [held, setHeld] = useState<number>();
  const text = format(held ?? value);
  return (
    <Field {...field} id={id}>
      <div class="field-line slider">
        <input
          id={id}
          type="range"
          max={max}
          step={step}
          value={held ?? value}
          aria-valuetext={text}
          onInput={(event) => setHeld(event.currentTarget.valueAsNumber)}
          onChange={(event) => {
            setHeld(undefined);
            onChange(event.currentTarget.valueAsNumber);
          }}
        />
        <span aria-hidden="true">{text}</span>
      </div>
    </Field>
  );
}

interface ChoiceProps<T> extends Labelled {
  value: T | undefined;
  options: readonly Option<T>[];
  onChange: (value: T) => void;
}

/** One of many options, in a drop-down list. */
export function SelectField<T extends string | number>(props: ChoiceProps<T>): JSX.Element {
  const { value, options, onChange, ...field } = props;
  const id = useId();
  return (
    <Field {...field} id={id}>
      <select
        id={id}
        class="input"
        value={value}
        aria-invalid={field.error !== undefined}
        aria-describedby={field.error && `${id}-error`}
        onChange={(event) => {
          const option = options[event.currentTarget.selectedIndex];
          if (option) onChange(option.value);
        }}
      >
        {options.map((option) => (
          <option key={option.value} value={option.value}>
            {option.title}
          </option>
        ))}
      </select>
    </Field>
  );
}

/** One of a few options, side by side. With `bare` the label is only spoken. */
export function Segments<T extends string | number>(props: ChoiceProps<T> & { bare?: boolean }): JSX.Element {
  const { label, hint, error, wide, bare, value, options, onChange } = props;
  const id = useId();
  return (
    <div class={wide ? "field wide" : "field"}>
      <div class={bare ? "visually-hidden" : "field-label"}>
        <span id={id}>{label}</span>
        {hint && <Hint text={hint} />}
      </div>
      <div class="segments" role="radiogroup" aria-labelledby={id}>
        {options.map((option) => (
          <label key={option.value}>
            <input
              type="radio"
              name={id}
              value={option.value}
              checked={option.value === value}
              onChange={() => onChange(option.value)}
            />
            {option.title}
          </label>
        ))}
      </div>
      {error && <p class="field-error">{error}</p>}
    </div>
  );
}

interface CheckProps extends Omit<Labelled, "error"> {
  checked: boolean;
  disabled?: boolean;
  onChange: (checked: boolean) => void;
}

/** A choice between yes and no. */
export function CheckField({ label, hint, wide, checked, disabled, onChange }: CheckProps): JSX.Element {
  return (
    <div class={wide ? "check wide" : "check"}>
      <label>
        <input
          type="checkbox"
          checked={checked}
          disabled={disabled}
          onChange={(event) => onChange(event.currentTarget.checked)}
        />
        {label}
      </label>
      {hint && <Hint text={hint} />}
    </div>
  );
}
