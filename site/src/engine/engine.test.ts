import { expect, test, vi } from "vitest";
import { Engine } from "./engine.ts";
import { CrashError } from "./errors.ts";
import { solve } from "./solve.ts";

/** An engine on workers that the test scripts: `act` gets each call, and a way to answer it. */
function scripted(act) {
  const workers = [];
  const spawn = (receive) => {
    const worker = { terminate: vi.fn(), busy: () => {} };
    worker.post = (message) => {
      if (message.type === "load") receive({ type: "ready" });
      if (message.type === "start") act(message, (answer) => receive({ id: message.id, ...answer }));
    };
    workers.push(worker);
    return worker;
  };
  return { engine: new Engine(spawn, async () => ({})), workers };
}

const reply = (result, memory = 1) => ({ type: "reply", reply: JSON.stringify({ result }), memory });

test("a worker that runs out of memory is replaced, with a plain message", async () => {
  const { engine, workers } = scripted(({ name }, send) =>
    send(name === "huge" ? { type: "crash", log: "fatal error: out of memory" } : reply(7)),
  );
  const error = await engine.call("huge").catch((error) => error);
  expect(error).toBeInstanceOf(CrashError);
  expect(error.message).toContain("ran out of memory");
  expect(await engine.call("small")).toBe(7);
  expect(workers).toHaveLength(2);
});

test("a worker is reused until its memory has grown", async () => {
  const { engine, workers } = scripted(({ request }, send) => send(reply(0, JSON.parse(request))));
  for (const memory of [1, 1, 2 ** 30, 1]) await engine.run("any", memory);
  expect(workers.map((worker) => worker.terminate.mock.calls.length)).toEqual([1, 0]);
});

test("a worker that does not answer a stop is terminated, and its last plan kept", async () => {
  const plan = { value: 5 };
  const { engine, workers } = scripted((_, send) =>
    send({ type: "event", kind: "progress", event: JSON.stringify({ plan }) }),
  );
  const stop = new AbortController();
  expect(await solve(engine, {}, { signal: stop.signal, onProgress: () => stop.abort() })).toEqual(plan);
  expect(workers[0].terminate).toHaveBeenCalled();
});
