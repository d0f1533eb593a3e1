import type { Remark } from "./types.ts";

/** The planner refused its input. The message is the command line's. */
export class InputError extends Error {
  override readonly name: string = "InputError";
  /** Each fault of a scenario, with its place. */
  readonly remarks: Remark[];

  constructor(message: string, remarks: Remark[] = []) {
    super(message);
    this.remarks = remarks;
  }
}

/** A worker died or could not start. The next call gets a new one. */
export class CrashError extends Error {
  override readonly name: string = "CrashError";

  constructor(log: string) {
    super(
      /out of memory|allocat/i.test(log)
        ? "The planner ran out of memory and was restarted. Try fewer demands, longer slots or the method best."
        : `The planner stopped unexpectedly and was restarted (${log.trim().split("\n")[0]}).`,
      { cause: log },
    );
  }
}

/** A call was stopped before it could give any answer. */
export class StoppedError extends Error {
  override readonly name: string = "StoppedError";

  constructor(message: string = "The planner was stopped before it had an answer.") {
    super(message);
  }
}
