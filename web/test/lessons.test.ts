import assert from "node:assert/strict";
import { test } from "node:test";
import { importBundled } from "../../scripts/bundle.js";
import { assertNear } from "../../wasm/test/support.js";

const { runStudy } = await importBundled("scripts/headless.ts");

/** A lesson's charts, each with its curves and levels by their labels. */
function chartsOf(lesson, settings) {
  const charts = runStudy(`lesson-${lesson}`, settings).flatMap((panel) => panel.chart ?? []);
  return charts.map(({ series, levels = [] }) => ({
    ...Object.fromEntries(series.map(({ label, x, y }) => [label, { x: [...x], y: [...y] }])),
    ...Object.fromEntries(levels.map(({ label, value }) => [label, value])),
  }));
}

const last = (curve) => curve.y.at(-1);
const valueAt = (curve, x) => curve.y[curve.x.findIndex((each) => each >= x * (1 - 1e-9))];
const liesBelow = (curve, bound) =>
  curve.y.every((y, i) => y <= bound.y[i] * (1 + 1e-6 * Math.sign(bound.y[i])));

test("1: the subgradient step overshoots, the prox stops on the kink, smoothing falls short", () => {
  const [arrows] = chartsOf("kink");
  assertNear(arrows["subgradient step"].x[1], 0.3 - 0.1 * (0.3 + 5), 1e-12);
  assert.equal(arrows["prox step"].x[1], 0);
  assertNear(arrows["smoothed step"].x[1], 0.3 - 0.1 * (0.3 + 0.3 / 0.2), 1e-12);
  assert.ok(liesBelow(arrows["its envelope"], arrows["5|x|"]));
});

test("2: implicit pairs keep within their bound; explicit pairs are thrown apart at kinks", () => {
  for (const settings of [{}, { weight: 0 }, { weight: 5, step: 0.5 }]) {
    const [, gaps] = chartsOf("forgetting", settings);
    assert.ok(liesBelow(gaps.Implicit, gaps["implicit bound"]));
  }
  const [, smooth] = chartsOf("forgetting", { weight: 0 });
  assertNear(Math.log(last(smooth.Explicit) / last(smooth["diffusion bound"])), 0, 0.3);
  const [, kinked] = chartsOf("forgetting", { weight: 5, step: 0.1 });
  assert.ok(last(kinked.Explicit) > 10 * last(kinked["diffusion bound"]));
});

test("3: the drift keeps its bound up to a step of 1, and the chain blows up only past 2", () => {
  for (const step of [0.05, 0.3, 1]) {
    const [drift, long] = chartsOf("stability", { step });
    // At τ = 1 the bound is attained, so the measurement's noise needs room.
    assert.ok(drift.measured.y.every((y, i) => y <= drift["bound, for τ ≤ 1"].y[i] + 0.2));
    assert.ok(last(long.Explicit) < 10);
  }
  const [drift, long] = chartsOf("stability", { step: 1.9 });
  assert.ok(!liesBelow(drift.measured, drift["bound, for τ ≤ 1"]));
  assert.ok(last(long.Explicit) < long.Explicit.y[0]);
  assert.ok(last(chartsOf("stability", { step: 2.1 })[1].Explicit) > 1e10);
});

test("4: the plateau is the exact bias, it falls like τ², and decreasing steps remove it", () => {
  const [distances, exact] = chartsOf("bias");
  assertNear(last(distances["constant step"]) / distances["exact bias"], 1, 0.08);
  assert.ok(last(distances["decreasing steps"]) < 4 * distances["perfect samples"]);
  assertNear(Math.log10(valueAt(exact.Explicit, 0.01) / valueAt(exact.Explicit, 0.001)), 2, 0.05);
  assert.ok(liesBelow(exact.Explicit, exact["c · τ"]) && liesBelow(exact.Implicit, exact["c · τ"]));
});

test("5: the implicit scheme is the closest in W2 and the farthest in total variation", () => {
  const [histogram, transport, variation] = chartsOf("atoms");
  for (const [i, exact] of histogram["exact limit"].y.entries()) {
    assertNear(histogram.measured.y[i], exact, 4.5 * Math.sqrt(exact / 20_000));
  }
  assert.ok(valueAt(histogram.measured, -0.01) > 0.31 + valueAt(histogram.target, -0.01) / 2);
  for (const other of ["Explicit", "MYULA"]) {
    assert.ok(liesBelow(transport.Implicit, transport[other]));
    assert.ok(valueAt(variation[other], 0.1) < valueAt(variation.Implicit, 0.1));
    assert.ok(valueAt(variation[other], 0.001) < valueAt(variation.Implicit, 0.001));
  }
  assert.ok(valueAt(variation.Implicit, 0.1) >= 0.3159);
});

test("6: the error falls like 1/n to the squared bias, and the small step wins only late", () => {
  const [, errors] = chartsOf("averages");
  const own = errors["τ = 0.2, to its own limit"];
  for (const n of [100, 1000, 10_000]) {
    assertNear(Math.log(valueAt(own, n) / valueAt(errors["c/n"], n)), 0, 0.45);
  }
  const [large, small] = [errors["τ = 0.2"], errors["τ = 0.02"]];
  assertNear((last(large) - last(own)) / errors["exact squared bias"], 1, 0.15);
  assert.ok(valueAt(large, 100) < valueAt(small, 100) && last(small) < last(large) / 3);
});

test("7: the chains share out between the wells, more slowly over a higher barrier", () => {
  const [low, high] = [3, 8].map((barrier) => chartsOf("wells", { barrier })[0]);
  assertNear(low["the target's share"], 0.5, 1e-3);
  assertNear(last(low.Explicit), 0.5, 4.5 * Math.sqrt(0.25 / 4000));
  assert.ok(valueAt(low.Explicit, 25) > 0.45 && valueAt(high.Explicit, 25) < 0.25);
  assert.ok(last(high.Explicit) > valueAt(high.Explicit, 25) + 0.1);
});

test("8: Metropolis stalls as the picture grows, Gibbs does not, and edges are uncertain", () => {
  const [row, rates] = chartsOf("dimensions");
  assert.ok(rates.Metropolis.y[0] > 0.9 && last(rates.Metropolis) < 0.05);
  assert.ok(rates.Gibbs.y.every((share) => share > 0.15));

  const [upper, lower] = [row["mean ± 2 deviations"].y, row.undefined.y];
  const pixels = upper.slice(1, -1).map((_, i) => ({
    edge: Math.abs(row.original.y[i + 2] - row.original.y[i]),
    width: upper[i + 1] - lower[i + 1],
  }));
  const width = (some) => some.reduce((sum, pixel) => sum + pixel.width, 0) / some.length;
  assert.ok(
    width(pixels.filter(({ edge }) => edge > 0.2)) >
      1.3 * width(pixels.filter(({ edge }) => edge < 0.02)),
  );
});
