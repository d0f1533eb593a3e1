/** Markdown output, and the statistics that go in it. */

export type Cell = string | number | undefined;

/** Prints a heading and a table's head. Rows follow as they are measured. */
export function table(title: string, columns: string[]): void {
  console.log(`\n### ${title}\n`);
  row(columns);
  row(columns.map((_: string, i: number): string => (i === 0 ? "---" : "--:")));
}

export function row(cells: Cell[]): void {
  const text = (cell: Cell): string => (typeof cell === "number" ? `${+cell.toFixed(2)}` : (cell ?? "–"));
  console.log(`| ${cells.map(text).join(" | ")} |`);
}

export function conclude(text: string): void {
  console.log(`\n${text}`);
}

/** Marks the run as failed: a benchmark that gets a wrong answer is a failed test. */
export function wrong(what: string): string {
  process.exitCode = 1;
  return `WRONG: ${what}`;
}

export function agrees(value: number | undefined, expected: number): boolean {
  return value !== undefined && Math.abs(value - expected) <= 1e-6 * Math.max(1, Math.abs(expected));
}

export function mean(values: number[]): number {
  return values.reduce((sum: number, value: number): number => sum + value, 0) / values.length;
}

/** The geometric mean with a shift of 0.1 s, which keeps trivial cases from deciding it. */
export function shiftedMean(seconds: number[]): number {
  const shift = 0.1;
  return Math.exp(mean(seconds.map((s: number): number => Math.log(s + shift)))) - shift;
}

/** The shifted means of the three solvers' times, and the ratio of the two in WebAssembly. */
export function compareTimes(times: { wasm: number; native: number; highs: number }[]): string {
  const of = (solver: "wasm" | "native" | "highs"): number =>
    shiftedMean(times.map((t): number => t[solver]));
  return (
    `Shifted geometric mean: wasm ${of("wasm").toFixed(3)} s, native ${of("native").toFixed(3)} s, ` +
    `HiGHS ${of("highs").toFixed(3)} s. **Wasm to HiGHS: ${(of("wasm") / of("highs")).toFixed(2)}.**`
  );
}

export function percent(share: number | undefined): string | undefined {
  return share === undefined ? undefined : `${(100 * share).toFixed(1)}%`;
}

export async function timed<T>(work: () => T | Promise<T>): Promise<[T, number]> {
  const began = performance.now();
  const result = await work();
  return [result, (performance.now() - began) / 1000];
}
