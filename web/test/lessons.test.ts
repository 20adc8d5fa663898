import assert from "node:assert/strict";
import { test } from "node:test";
import { assertNear, average, lab, target } from "../../wasm/test/support.js";
import { slow } from "./labels.js";
import { figureOf, last, runStudy, valueAt } from "./study_support.js";

// Each test holds a lesson's text to its figure: at the defaults, at the ends of the sliders, and at
// the values that the text names.

// Most of a lesson's runs do not depend on its sliders. A run with a fault is never reused.
const knownRuns = new Map();
const chartsOf = (lesson, settings, onFault) =>
  figureOf(`lesson-${lesson}`, settings, onFault, onFault ? undefined : knownRuns).charts;

function corners(name, values, otherName, otherValues) {
  return values.flatMap((value) =>
    otherValues.map((other) => ({ [name]: value, [otherName]: other })),
  );
}

const liesBelow = (curve, bound) =>
  curve.y.every((y, i) => y <= bound.y[i] * (1 + 1e-6 * Math.sign(bound.y[i])));
const sum = (values) => values.reduce((total, value) => total + value);

test("a study's fault is thrown, unless the caller asks for it", () => {
  assert.throws(() => runStudy("lesson-stability", { step: 2.5 }), /diverged/);
});

test("1: near the kink the subgradient step overshoots, the prox stops, smoothing falls short", () => {
  const usual = [
    { from: 0.3, step: 0.1 },
    { from: 0, step: 0.1 },
  ];
  for (const { from, step } of [...usual, ...corners("from", [-1, 1], "step", [0.01, 0.2])]) {
    const [arrows, everywhere] = chartsOf("kink", { from, step });
    const starts = [...everywhere.Implicit.x, from];
    const ends = (label) => [...everywhere[label].y, arrows[label].x[1]];
    const [explicit, prox, smoothed] = ["Explicit", "Implicit", "MYULA"].map(ends);
    assert.ok(prox.includes(0));
    for (const [i, x] of starts.entries()) {
      assertNear(explicit[i], x - step * (x + 5 * Math.sign(x)), 1e-12);
      const isNear = Math.abs(x) < (5 * step) / (1 - step);
      assert.equal(explicit[i] * x < 0, isNear && x !== 0);
      assertNear(prox[i], isNear ? 0 : explicit[i], 1e-12);
      const slope = Math.sign(x) * Math.min(5, Math.abs(x) / (2 * step));
      assertNear(smoothed[i], x - step * (x + slope), 1e-12);
      assert.equal(Math.sign(smoothed[i]), Math.sign(x));
    }
    assert.ok(liesBelow(arrows["its envelope"], arrows["5|x|"]));
  }
});

test("2: implicit pairs keep within their bound; explicit pairs are thrown apart at kinks", () => {
  const usual = { weight: 1, step: 0.05 };
  for (const { weight, step } of [usual, ...corners("weight", [0, 5], "step", [0.01, 0.5])]) {
    const [paths, gaps] = chartsOf("forgetting", { weight, step });
    const iterations = Math.round(5 / step);
    const bounds = [last(gaps["implicit bound"]), last(gaps["diffusion bound"])];
    assertNear(bounds[0], 72 * (1 - step) ** iterations, 1e-9);
    assertNear(bounds[1], 72 * Math.exp(-10), 1e-9);
    assert.ok(liesBelow(gaps.Implicit, gaps["implicit bound"]));
    assertNear(...paths.curves.map(last), 6 * Math.exp(-5));
    if (weight === 0) {
      for (const curve of [gaps.Explicit, gaps.Implicit]) {
        assertNear(last(curve) / (72 * (1 - step) ** (2 * iterations)), 1, 1e-3);
        assert.ok(liesBelow(curve, gaps["diffusion bound"]));
      }
    } else {
      assert.ok(!gaps.shows(last(gaps.Implicit)) && gaps.Explicit.y.every(gaps.shows));
      assert.ok(gaps.Explicit.y.some((gap, k, all) => gap > all[k - 1]));
    }
    assert.equal(last(gaps.Explicit) > Math.max(...bounds), weight === 5 && step === 0.5);
  }
});

test("3: the drift keeps its bound up to a step of 1, and the chain blows up from 2 on", () => {
  for (const step of [0.02, 0.05, 0.3, 1, 1.5, 1.9, 2, 2.1, 2.5]) {
    const faults = [];
    const [drift, { Explicit: long }] = chartsOf("stability", { step }, (fault) =>
      faults.push(fault),
    );
    assert.match(faults.join(), step === 2.5 ? /diverged/ : /^$/);
    const bound = drift["bound, for τ ≤ 1"];
    const excesses = drift.measured.x.map((squaredNorm, i) => {
      // The step moves each coordinate to `side`, and adds noise of variance 2τ.
      const side = (1 - step) * Math.sqrt(squaredNorm / 2) - step * Math.sign(squaredNorm);
      const tolerance = (4.5 * Math.sqrt(16 * step * (side ** 2 + step))) / step / 50_000 ** 0.5;
      assertNear(drift.measured.y[i], (2 * side ** 2 - squaredNorm) / step + 4, tolerance);
      assert.equal(bound.y[i], 6 - squaredNorm);
      return drift.measured.y[i] - bound.y[i] - tolerance;
    });
    assert.equal(Math.max(...excesses) <= 0, step <= 1);
    if (step < 2) assert.ok(last(long) < long.y[0] / 20);
    else assert.ok(long.y.slice(1).every((value, k) => value > long.y[k]));
  }
});

test(
  "4: the plateau is the exact bias, it falls like τ², and decreasing steps remove it",
  slow,
  () => {
    const figures = Object.fromEntries(
      [0.01, 0.05, 0.1, 0.15, 0.3].map((step) => [step, chartsOf("bias", { step })]),
    );
    for (const [distances] of Object.values(figures)) {
      const [bias, floor] = [distances["exact bias"], distances["perfect samples"]];
      // W₂ is a distance, so the sample's own error moves it by at most that error.
      assertNear(
        Math.sqrt(last(distances["constant step"])),
        Math.sqrt(bias),
        2 * Math.sqrt(floor),
      );
      assert.ok(last(distances["decreasing steps"]) < 4 * floor && 4 * floor < bias);
    }
    const arrival = ({ "constant step": { x, y }, "exact bias": bias }) =>
      x[y.findIndex((value) => value < 1.25 * bias)];
    for (const step of [0.1, 0.3]) {
      const [[whole], [half]] = [figures[step], figures[step / 2]];
      assert.ok(half["exact bias"] <= whole["exact bias"] / 4);
      assert.ok(arrival(half) >= 2 * arrival(whole));
    }

    const [, exact] = figures[0.1];
    for (const scheme of ["Explicit", "Implicit", "MYULA"]) {
      assertNear(Math.log10(valueAt(exact[scheme], 0.01) / valueAt(exact[scheme], 0.001)), 2, 0.05);
      assert.ok(liesBelow(exact[scheme], exact["c · τ"]));
    }
    assertNear(last(exact["c · τ"]), last(exact.Explicit), 1e-9);
    const { x, y } = exact.Explicit;
    assert.ok(y.slice(1).every((bias, i) => bias / y[i] >= (x[i + 1] / x[i]) ** 2));
  },
);

test("5: the implicit scheme has an atom, is the closest in W2, and far in total variation", () => {
  const atoms = {};
  for (const step of [0.005, 0.01, 0.1, 0.15, 0.3]) {
    const [histogram, transport, variation] = chartsOf("atoms", { step });
    for (const [i, exact] of histogram["exact limit"].y.entries())
      assertNear(histogram.measured.y[i], exact, 4.5 * Math.sqrt(exact / 20_000) + 1 / 20_000);
    atoms[step] = Number(/([\d.]+)%/.exec(histogram.title)[1]) / 100;
    const [left, middle, right] = histogram.measured.y.slice(19, 22);
    assert.ok(middle > atoms[step] && middle < atoms[step] + left + right + 0.05);
    // The title rounds the atom to a percent.
    assert.ok(valueAt(variation.Implicit, step) >= atoms[step] - 0.005);

    for (const other of ["Explicit", "MYULA"]) {
      assert.ok(liesBelow(transport.Implicit, transport[other]));
      for (const [i, each] of variation.Implicit.x.entries())
        if (each <= 0.2) assert.ok(variation.Implicit.y[i] > variation[other].y[i]);
    }
    assert.ok(last(variation.Explicit) > last(variation.Implicit));
    assert.ok(variation.Implicit.y.slice(1).every((value, i) => value > variation.Implicit.y[i]));
  }
  assertNear(atoms[0.005] / atoms[0.01], 0.5, 0.06);
  assert.ok(atoms[0.15] / atoms[0.3] > 0.75 && atoms[0.15] < atoms[0.3]);
});

test(
  "6: the error falls like 1/n to the squared bias, which decides which step leads",
  slow,
  () => {
    for (const [step, leadsEarly, leadsLate] of [
      [0.05, true, false],
      [0.2, true, false],
      [0.24, true, true],
      [0.4, false, false],
      [0.5, false, false],
    ]) {
      const [means, errors] = chartsOf("averages", { step });
      const [large, small, own] = errors.curves;
      // A mean of 256 squares is good to 9%, and their ratio to 12.5%.
      for (const n of [300, 3000, 30_000])
        assertNear(Math.log(valueAt(own, n) / valueAt(errors["c/n"], n)), 0, 4.5 * 0.125);
      const bias = errors["exact squared bias"];
      assertNear(last(large) - last(own), bias, 4.5 * 2 * Math.sqrt((bias * last(own)) / 256));
      assert.equal(valueAt(large, 100) < valueAt(small, 100), leadsEarly);
      assert.equal(last(large) < last(small), leadsLate);
      if (!leadsEarly) assert.ok(liesBelow(small, large));
      assert.ok(errors.shows(last(large)) && errors.shows(last(small)));
      assert.ok([means["the target's mean"], ...means.curves.map(last)].every(means.shows));
    }
    const biasAt = (step) =>
      lab.exactLaw(target, { scheme: "explicit", step }).mean[0] - lab.exactLaw(target).mean[0];
    assert.ok(biasAt(0.235) < 0 && biasAt(0.245) > 0);
  },
);

test(
  "7: the wells take their shape at once, and their shares later over a higher barrier",
  slow,
  () => {
    const noise = 4.5 * Math.sqrt(0.25 / 4000);
    const waits = [0.5, 5, 8].map((barrier) => {
      const [shares, histogram] = chartsOf("wells", { barrier });
      const [left] = shares.curves;
      // Under the lowest barrier a little of the mass lies beyond the bins.
      assertNear(shares["the target's share"], 0.5, 3e-3);
      assert.equal(left.y[0], 0);
      if (barrier < 8) assertNear(last(left), 0.5, noise);
      else assert.ok(last(left) < 0.5 - 2 * noise && last(left) > valueAt(left, 50) + noise);

      for (const well of [[0, 30], [30]]) {
        const [measured, exact] = histogram.curves.map(({ y }) => y.slice(...well));
        for (const [i, mass] of exact.entries()) {
          const share = mass / sum(exact);
          const error = Math.sqrt(share / (4000 * sum(measured)));
          // The hundredth allows for the step's bias.
          assertNear(measured[i] / sum(measured), share, 4.5 * error + 0.01, `bin ${i}`);
        }
      }
      return left.x[left.y.findIndex((share) => share > 0.25)];
    });
    assert.ok(waits[0] > 0 && waits[1] > 3 * waits[0] && waits[2] > 3 * waits[1], String(waits));
  },
);

test("7: pointing inward is not enough without linear growth", () => {
  const advance = (formula) =>
    lab.plane({ target: { formula }, sampler: { scheme: "explicit", step: 0.1 } }).advance(1000);
  assert.throws(() => advance("x^4 + y^4"), /diverged/);
  assert.doesNotThrow(() => advance("5 |x^2 - 1| + y^2"));
});

test(
  "8: MALA stalls as the picture grows, single pixels do not, and edges are uncertain",
  slow,
  () => {
    const usual = { step: 1e-5, row: 60 };
    const onWhole = {};
    for (const { step, row } of [
      usual,
      { step: 1e-6, row: 60 },
      ...corners("step", [1e-7, 1e-4], "row", [0, 155]),
    ]) {
      const { charts, pictures } = figureOf("lesson-dimensions", { step, row });
      const [
        profile,
        {
          curves: [whole, single],
        },
      ] = charts;
      // Each share is of 1,000 proposals.
      assert.ok(whole.y.slice(1).every((share, i) => share <= whole.y[i] + 0.01));
      assert.ok(last(whole) < whole.y[0] - 0.05);
      assert.ok(single.y.every((share) => share > 0.2 && share < 0.5));
      onWhole[step] = last(whole);

      const {
        Original: original,
        "Posterior mean": mean,
        "Standard deviation": deviation,
      } = pictures;
      const [upper, lower, drawn] = profile.curves;
      assert.deepEqual(drawn.y, original.slice(156 * row, 156 * (row + 1)));
      for (const column of upper.x) {
        const i = 156 * row + column;
        assertNear(upper.y[column], mean[i] + 2 * deviation[i], 1e-6);
        assertNear(lower.y[column], mean[i] - 2 * deviation[i], 1e-6);
      }
      const edge = (i) => Math.abs(original[i + 1] - original[i - 1]);
      const where = (condition) => average(deviation.filter((_, i) => condition(edge(i))));
      assert.ok(where((size) => size > 0.2) > 1.3 * where((size) => size < 0.02));
      const outside = original.filter((value, i) => Math.abs(value - mean[i]) > 2 * deviation[i]);
      assert.ok(outside.length > 0.05 * original.length && outside.length < 0.25 * original.length);
    }
    assert.ok(
      onWhole[1e-7] > 0.5 && onWhole[1e-6] < 0.5 && onWhole[1e-5] < 0.05 && onWhole[1e-4] === 0,
    );
  },
);

test(
  "9: HMC has the best mean on a small picture and Explicit on a large, with too large variances",
  slow,
  () => {
    for (const side of [8, 32, 96]) {
      const [mean, variance] = chartsOf("exactness", { side });
      const [best] = [...mean.curves].sort((a, b) => last(a) - last(b));
      assert.equal(best.label, side === 96 ? "Explicit" : "HMC");
      assert.ok(last(mean.HMC) < last(mean.MALA));
      assert.ok(last(variance.Explicit) > 0.13 && last(variance.HMC) < last(variance.Explicit));
    }
  },
);

test("10: the mode has flat steps and no sample has, and intervals hold up to the estimated weight", () => {
  const flats = ({ y }) => y.slice(1).filter((value, i) => Math.abs(value - y[i]) < 1e-5).length;
  const steps = [8, 30, 60].map((weight) => {
    const [row, , coverage] = chartsOf("mode", { weight });
    assert.ok(flats(row["a sample"]) <= 1);
    const [
      curve,
      {
        x: [estimated],
      },
    ] = coverage.curves;
    assert.ok(valueAt(curve, estimated) >= 90 && valueAt(curve, 30) < 80);
    assert.ok(coverage.curves[0].y.every(coverage.shows));
    return flats(row.mode);
  });
  assert.ok(steps[0] > 3 && steps[1] > 1.5 * steps[0] && steps[2] > steps[1], String(steps));
});

test(
  "11: the mode snaps to 0 and the mean does not, and only the squared loss follows an outlier",
  slow,
  () => {
    for (const outlier of [0, 20]) {
      const [path, lines, slopes] = chartsOf("lasso", { outlier });
      for (const [i, weight] of path.mode.x.entries()) {
        assertNear(path.mode.y[i], Math.max(1 - weight, 0), weight > 1 ? 0 : 1e-4);
        const [mean] = lab.exactLaw({
          center: [1, 0],
          penalty: "l1",
          weight,
          operator: "identity",
        }).mean;
        assertNear(path["posterior mean"].y[i], mean, 0.06);
        assert.ok(path["posterior mean"].y[i] > 0.05);
      }
      assert.ok(lines.curves.every(({ y }) => y.every(lines.shows)));
      // The last point's x lies 5 above the mean, and the squares of all such gaps add up to 110.
      assertNear(last(slopes["squared loss"]) - slopes["squared loss"].y[0], 100 / 110, 0.01);
      assertNear(last(slopes["absolute loss"]), valueAt(slopes["absolute loss"], 6), 0.02);
      assertNear(last(lines["absolute loss"]), 10, 1);
    }
  },
);

test("12: a wrong model leaves R-hat at 1, and only the check of the data sees it", slow, () => {
  const known = new Map();
  const checksOf = (settings) => {
    const { tables, pictures } = figureOf("lesson-model", settings, undefined, known);
    const [[rhat], [isMisfit], [covered]] = Object.values(tables[0]);
    assert.ok(rhat < 1.05, String(rhat));
    return { isMisfit, covered: Number.parseFloat(covered), pictures };
  };
  const right = checksOf({ noise: 0.1 });
  assert.equal(right.isMisfit, "No");
  assertNear(right.covered, 90, 4);
  const understated = checksOf({ noise: 0.035 });
  assert.equal(understated.isMisfit, "Yes");
  assert.ok(understated.covered < 60);

  const { isMisfit, covered, pictures } = checksOf({ noise: 0.1, damage: "speckles" });
  assert.equal(isMisfit, "Yes");
  assert.ok(covered > 88);
  const errors = pictures.Mean.map((mean, i) => Math.abs(mean - pictures.Original[i]));
  assert.ok(errors.filter((error) => error > 0.2).length > 0.02 * errors.length);
});
