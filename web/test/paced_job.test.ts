import assert from "node:assert/strict";
import { test } from "node:test";
import { setImmediate as tick } from "node:timers/promises";
import { PacedJob } from "../src/runtime/paced_job.js";

test("steps in quick succession are all made, though each outlasts a batch", async () => {
  let iteration = 0;
  const slowJob = {
    async advance({ iterations, milliseconds }) {
      await tick();
      iteration += Math.min(iterations, Math.ceil(milliseconds / 100));
      return { iteration };
    },
  };
  const paused = { speed: () => 0, request() {}, onSnapshot() {}, onFailure: assert.fail };
  const job = new PacedJob(slowJob, { iteration }, paused);
  for (const _ of [1, 2, 3, 4]) job.advanceBy(1);
  for (let i = 0; i < 20; i++) await tick();
  assert.equal(job.snapshot.iteration, 4);
});
