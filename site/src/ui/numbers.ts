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

export function clamp(x: number, low: number, high: number): number {
  return Math.max(low, Math.min(high, x));
}
