import assert from "node:assert/strict";
import { test } from "node:test";
import { setImmediate as tick } from "node:timers/promises";
import fc from "fast-check";
import { WorkerLostError } from "../src/runtime/protocol.js";
import { mostRestarts, RunLoop } from "../src/runtime/run_loop.js";
import { Watchdog } from "../src/runtime/watchdog.js";

// The run loop against a fake worker, with no browser.

globalThis.requestAnimationFrame = setImmediate;

/** Counts iterations, at most ten in a batch, and does what its settings say at the end. */
class FakeJob {
  iteration = 0;
  closed = false;

  constructor(settings) {
    this.settings = settings;
  }

  /** As a leading job, it adds up the others' iterations. */
  async advance({ iterations }, others) {
    await tick();
    const { last = Infinity, fault, dies } = this.settings;
    this.iteration = Math.min(this.iteration + Math.min(iterations, 10), last);
    const atEnd = this.iteration === last;
    if (atEnd && dies) throw new WorkerLostError("gone");
    const total = this.iteration + others;
    const progress = { iteration: this.iteration, done: atEnd && !fault, total };
    const enough = this.settings.needed && total >= this.settings.needed;
    return { ...progress, enough, fault: atEnd ? fault : undefined };
  }

  close() {
    this.closed = true;
  }
}

async function settle() {
  for (let i = 0; i < 100; i++) await tick();
}

async function started(t, settings, visible = true) {
  const jobs = [];
  const loop = new RunLoop({
    async open(wanted) {
      await tick();
      if (wanted.refusal) throw new Error(wanted.refusal);
      const opened = Array.from(
        { length: wanted.jobs ?? 1 },
        (_, i) => new FakeJob({ ...wanted, ...wanted.each?.[i] }),
      );
      jobs.push(...opened);
      return opened;
    },
    request: (index, running) => (index === 0 && running[1]?.snapshot.iteration) || 0,
    speed: () => Infinity,
    onChange() {},
  });
  t.after(() => loop.dispose());
  loop.setVisible(visible);
  loop.start(settings);
  await settle();
  return { loop, jobs };
}

async function moves(loop) {
  await settle();
  const before = loop.iteration;
  await settle();
  return loop.iteration > before;
}

test("a run opens once it is visible, and moves only while it is", async (t) => {
  const { loop, jobs } = await started(t, {}, false);
  assert.deepEqual([loop.status, jobs.length], ["loading", 0]);
  loop.setVisible(true);
  assert.deepEqual([await moves(loop), loop.status], [true, "running"]);
  loop.setVisible(false);
  assert.deepEqual([await moves(loop), loop.status], [false, "paused"]);
});

test("paused, it stands still, and a step moves every job by one", async (t) => {
  const { loop, jobs } = await started(t, { jobs: 2 });
  loop.pause();
  assert.equal(await moves(loop), false);
  const expected = jobs.map(({ iteration }) => iteration + 1);
  loop.step();
  await settle();
  assert.deepEqual(
    jobs.map(({ iteration }) => iteration),
    expected,
  );
  assert.equal(loop.iteration, expected[0]);
});

test("refused settings leave the last good run going, until good ones replace it", async (t) => {
  const { loop, jobs } = await started(t, {});
  loop.start({ refusal: "no such step" });
  assert.deepEqual([await moves(loop), loop.status, loop.error], [true, "error", "no such step"]);
  loop.start({});
  await settle();
  assert.deepEqual([loop.status, ...jobs.map(({ closed }) => closed)], ["running", true, false]);
});

test("of settings in quick succession, only the first and the last are opened", async (t) => {
  const { loop, jobs } = await started(t, { n: 0 });
  for (let n = 1; n <= 9; n++) loop.start({ n });
  assert.deepEqual([loop.loading, loop.status], [true, "loading"]);
  await settle();
  assert.deepEqual(
    jobs.map(({ settings, closed }) => [settings.n, closed]),
    [
      [0, true],
      [1, true],
      [9, false],
    ],
  );
  assert.equal(loop.shown.settings.n, 9);
});

test("a finished run keeps its result, and playing starts it again", async (t) => {
  const { loop, jobs } = await started(t, { last: 25 });
  assert.deepEqual([loop.finished, loop.status, loop.iteration], [true, "paused", 25]);
  loop.play();
  await settle();
  assert.deepEqual([jobs.length, loop.iteration], [2, 25]);
});

test("a leading job that is done waits for the others, and takes in their results", async (t) => {
  const { loop } = await started(t, { jobs: 2, needed: 210, each: [{ last: 10 }, { last: 200 }] });
  assert.deepEqual([loop.finished, loop.shown.lead.snapshot.total], [true, 210]);
});

test("a fault stops the run, and keeps its last snapshot", async (t) => {
  const { loop } = await started(t, { last: 25, fault: "diverged" });
  assert.deepEqual([loop.status, loop.error, loop.iteration], ["error", "diverged", 25]);
});

test("a lost worker restarts the run, but not for ever", async (t) => {
  const { loop, jobs } = await started(t, { last: 25, dies: true });
  assert.equal(jobs.length, mostRestarts + 1);
  assert.match(loop.error, /keeps stopping \(gone\)/);
});

test("disposing closes every job, even one that is still opening", async (t) => {
  const { loop, jobs } = await started(t, { jobs: 2 });
  loop.start({});
  loop.dispose();
  await settle();
  assert.deepEqual(
    jobs.map(({ closed }) => closed),
    [true, true, true],
  );
});

test("whatever is pressed, results count as current only under their own settings", async () => {
  const actions = fc.constantFrom(
    "good",
    "bad",
    "expect",
    "restart",
    "play",
    "pause",
    "step",
    "wait",
  );
  const property = fc.asyncProperty(fc.array(actions, { maxLength: 20 }), async (sequence) => {
    const { loop, jobs } = await started({ after() {} }, { last: 25, n: -1 });
    let wanted = { n: -1 };
    for (const [n, action] of [...sequence, "wait"].entries()) {
      const wasRefused = loop.refusal !== undefined;
      if (action === "good" || action === "bad") {
        wanted = { n, last: 25, refusal: action === "bad" ? "no" : undefined };
        loop.start(wanted);
      } else if (action === "wait") {
        await settle();
        assert.equal(loop.error, wanted?.refusal);
      } else {
        if (action === "expect") wanted = undefined;
        loop[action]();
        assert.equal(loop.refusal !== undefined, wasRefused && action !== "expect");
      }
      if (loop.current) assert.equal(loop.current.settings.n, wanted.n);
    }
    assert.equal(jobs.filter(({ closed }) => !closed).length, 1);
    loop.dispose();
  });
  await fc.assert(property, { seed: 1, numRuns: 200 });
});

test("a job that is slow from its first answer on is not taken for dead", () => {
  const watchdog = new Watchdog();
  watchdog.noteAnswer(0, false);
  assert.ok(watchdog.limitSeconds >= 300);
  watchdog.noteAnswer(0, true);
  assert.equal(watchdog.limitSeconds, 15);
  watchdog.noteAnswer(5, true);
  watchdog.noteAnswer(0, true);
  assert.equal(watchdog.limitSeconds, 100);
});
