import type { ComponentChildren, JSX } from "preact";
import { useId, useState } from "preact/hooks";
import { Hint } from "./Hint.tsx";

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
}

/** A line of text that takes effect on Enter or on leaving the field. Escape restores it. */
export function TextField({ value, placeholder, inputMode, onChange, ...field }: TextProps): JSX.Element {
  const id = useId();
  const [draft, setDraft] = useState<{ of: string; text: string; refusal?: string }>();
  const current = draft?.of === value ? draft : undefined;
  const error = current?.refusal ?? field.error;
  const commit = (text: string): void => {
    try {
      if (text !== value) onChange(text.trim());
      setDraft(undefined);
    } catch (refusal) {
      setDraft({ of: value, text, refusal: (refusal as Error).message });
    }
  };
  return (
    <Field {...field} id={id} error={error}>
      <input
        id={id}
        class="input"
        type="text"
        autocomplete="off"
        spellcheck={false}
        inputMode={inputMode}
        placeholder={placeholder}
        value={current?.text ?? value}
        aria-invalid={error !== undefined}
        aria-describedby={error && `${id}-error`}
        onInput={(event) => setDraft({ of: value, text: event.currentTarget.value })}
        onBlur={(event) => commit(event.currentTarget.value)}
        onKeyDown={(event) => {
          if (event.key === "Enter") commit(event.currentTarget.value);
          if (event.key === "Escape") setDraft(undefined);
        }}
      />
    </Field>
  );
}

export interface Range {
  min: number;
  max?: number;
  /** Allows numbers that are not whole. */
  decimal?: boolean;
}

/** Reads a number, or throws an Error that says what is expected. */
export function parseNumber(text: string, { min, max = Number.MAX_SAFE_INTEGER, decimal }: Range): number {
  const value = text.trim() === "" ? Number.NaN : Number(text);
  if (value >= min && value <= max && (decimal || Number.isInteger(value))) return value;
  const range = max === Number.MAX_SAFE_INTEGER ? `of at least ${min}` : `from ${min} to ${max}`;
  throw new Error(`Enter a ${decimal ? "" : "whole "}number ${range}.`);
}

interface NumberProps extends Labelled, Range {
  value: number | undefined;
  onChange: (value: number) => void;
  /** Lets the field be left empty, which the placeholder then explains. */
  onClear?: () => void;
  placeholder?: string;
}

/** A number within a range. */
export function NumberField({
  value,
  min,
  max,
  decimal,
  onChange,
  onClear,
  ...field
}: NumberProps): JSX.Element {
  return (
    <TextField
      {...field}
      value={value === undefined ? "" : String(value)}
      inputMode={min < 0 ? undefined : decimal ? "decimal" : "numeric"}
      onChange={(text) =>
        text === "" && onClear ? onClear() : onChange(parseNumber(text, { min, max, decimal }))
      }
    />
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
