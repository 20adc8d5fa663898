import assert from "node:assert/strict";
import { test } from "node:test";
import { bundled } from "./bundled.js";

// The page's end of a worker, with a fake worker and a fake clock.

const { WorkerClient, WorkerLostError } = await bundled(
  "web/src/runtime/worker_client.js",
  "web/src/runtime/protocol.js",
);

const workers = [];
globalThis.Worker = class {
  isEnded = false;

  constructor() {
    workers.push(this);
  }

  postMessage() {
    // Each test says when the answer comes.
  }

  terminate() {
    this.isEnded = true;
  }
};

function newClient(t) {
  const { mock } = t.mock.method(globalThis, "setInterval", () => undefined);
  const client = new WorkerClient({}, 2);
  const worker = workers.pop();
  const [tick, milliseconds] = mock.calls[0].arguments;
  mock.restore();
  const wait = (seconds) => {
    for (let passed = 0; passed < 1000 * seconds; passed += milliseconds) tick();
  };
  const answerAfter = (seconds, asked) => {
    wait(seconds);
    worker.onmessage({ data: { type: "value", value: {} } });
    return asked;
  };
  return {
    wait,
    open: (seconds = 0) => answerAfter(seconds, client.open("image", {})),
    advance: (job, iterations, seconds) => answerAfter(seconds, job.advance({ iterations })),
    async assertLostAfter(job, seconds) {
      const asked = job.advance({ iterations: 1 });
      wait(seconds);
      assert.ok(client.alive, `lost within ${seconds} s`);
      wait(1);
      assert.ok(!client.alive && worker.isEnded, `not lost after ${seconds} s`);
      await assert.rejects(asked, WorkerLostError);
    },
  };
}

test("a worker may be slow to open a job and to do its first iterations", async (t) => {
  const { open, advance } = newClient(t);
  await open(300);
  const job = await open();
  // An answer that needed no iterations says nothing of the pace.
  await advance(job, 0, 0);
  await advance(job, 1, 300);
});

test("a slow answer lengthens the wait for that job, also after a quick one", async (t) => {
  const { open, advance, assertLostAfter } = newClient(t);
  const job = await open();
  for (const seconds of [5, 0]) await advance(job, 1, seconds);
  await assertLostAfter(job, 100);
});

test("a quick job's silence ends the worker, whatever its other jobs and idle time", async (t) => {
  const { open, advance, wait, assertLostAfter } = newClient(t);
  const [slow, quick] = [await open(), await open()];
  await advance(quick, 1, 0);
  await advance(slow, 1, 60);
  wait(1000);
  await assertLostAfter(quick, 15);
});

test("a worker that never does an iteration is ended at last", async (t) => {
  const { open, assertLostAfter } = newClient(t);
  await assertLostAfter(await open(), 600);
});
