import assert from "node:assert/strict";
import { plainNumber } from "../src/support/format.js";
import { bundled } from "./bundled.js";

export const { core, runLive, runPlane, runStudy, runTask } = await bundled("scripts/headless.js");

function checked(values, what) {
  assert.ok(values?.length > 0, `${what} is empty`);
  assert.ok([...values].every(Number.isFinite), `${what} is not finite`);
  return [...values];
}

/** Its curves and levels by their labels, and the curves in order as `curves`. */
function chartOf({ title, y: axis, series, levels = [] }) {
  assert.ok(series.length > 0, `${title} has no curves`);
  const curves = series.map(({ label, x, y }) => {
    const what = `${title}: ${label}`;
    assert.equal(y.length, x.length, `${what} is cut short`);
    return { label, x: checked(x, what), y: checked(y, what) };
  });
  return {
    ...Object.fromEntries(curves.map((curve) => [curve.label, curve])),
    ...Object.fromEntries(levels.map(({ label, value }) => [label, checked([value], label)[0]])),
    title,
    curves,
    shows: (value) => value > axis.domain[0] && value < axis.domain[1],
  };
}

/** Its cells by the label of their row. A cell that holds only a number becomes that number. */
function tableOf({ title, rows }) {
  assert.doesNotMatch(rows.flat().join(), /…|undefined|∞/, `${title} is unfinished`);
  const read = (text) =>
    Number.isNaN(Number(plainNumber(text))) ? text : Number(plainNumber(text));
  return Object.fromEntries(rows.map(([label, ...cells]) => [label, cells.map(read)]));
}

/** Runs a study to its end. It fails on a fault, and on anything empty, unfinished or not finite. */
export function figureOf(study, settings, onFault, known) {
  const panels = runStudy(study, settings, onFault, known);
  const all = (kind) => panels.flatMap((panel) => panel[kind] ?? []);
  return {
    charts: all("chart").map(chartOf),
    tables: all("table").map(tableOf),
    pictures: Object.fromEntries(
      all("picture").map(({ title, picture }) => [title, checked(picture?.pixels, title)]),
    ),
  };
}

export const last = (curve) => curve.y.at(-1);

export function valueAt(curve, x) {
  const index = curve.x.findIndex((each) => each >= x - 1e-9 * Math.abs(x));
  assert.ok(index >= 0, `${curve.label} does not reach ${x}`);
  return curve.y[index];
}

/** Runs `work` with a clock that only sampling moves: by `pace(sampler)` seconds an iteration. */
export function withCountingClock(pace, work) {
  const real = { ...core };
  const paces = new WeakMap();
  let milliseconds = 0;
  for (const name of ["openPlane", "openImage"]) {
    core[name] = (options) => {
      const run = real[name](options);
      paces.set(run, pace(options.sampler));
      return run;
    };
  }
  core.advance = (run, iterations) => {
    milliseconds += 1000 * paces.get(run) * iterations;
    real.advance(run, iterations);
  };
  performance.now = () => milliseconds;
  try {
    return work();
  } finally {
    Object.assign(core, real);
    delete performance.now;
  }
}
