import assert from "node:assert/strict";
import { test } from "node:test";
import { slow } from "../../web/test/labels.js";
import { imageOptions, lab, observed, sampler, target } from "./support.js";

const plane = (change) => () => lab.plane({ target, sampler, ...change });
const image = (change) => () => lab.image({ ...imageOptions, ...change });
const model = (change) => image({ model: { ...imageOptions.model, ...change } });

const mistakes = [
  [() => lab.plane(), /options must be an object/],
  [plane({ chain: 5 }), /chain is not a known field/],
  [plane({ chains: 0 }), /chains must be a whole number from 1 to 1000000; got 0/],
  [plane({ chains: 2.5 }), /chains must be a whole number; got 2.5/],
  [plane({ chains: 2 ** 32 + 5 }), /chains/],
  [plane({ chains: "10" }), /chains .* got "10"/],
  [plane({ seed: -1 }), /seed/],
  [plane({ start: [1] }), /start must be two numbers/],
  [plane({ start: [1, Number.NaN] }), /start\[1\].*NaN/],
  [plane({ start: [1, null] }), /start\[1\] must be a number; got null/],
  [plane({ start: new Float64Array(3) }), /start must be two numbers.* length 3/],
  [
    image({ observed: { width: 2, height: 1, pixels: [0, null] } }),
    /observed.pixels\[1\] .* got null/,
  ],
  [
    () => lab.regression({ features: [[1, 2, null]], response: [1, 2, 4] }),
    /features\[0\]\[2\] .* got null/,
  ],
  [plane({ target: { ...target, penalty: "l2" } }), /target.penalty must be one of "mixed", "l1"/],
  [plane({ target: { ...target, weight: -1 } }), /target.weight/],
  [plane({ sampler: { scheme: "explict", step: 0.1 } }), /sampler.scheme .*"explicit".*"explict"/],
  [plane({ sampler: { scheme: "explicit" } }), /sampler.step/],
  [plane({ sampler: { scheme: "explicit", step: Infinity } }), /sampler.step/],
  [plane({ sampler: { ...sampler, smoothing: 1 } }), /sampler.smoothing must be left out/],
  [image({ observed: { ...observed, width: 4 } }), /observed.pixels/],
  [image({ observed: { width: 1, height: 1, pixels: [Number.NaN] } }), /observed.pixels\[0\]/],
  [image({ observed: { width: 65536, height: 65536, pixels: [] } }), /observed.width/],
  [image({ burnIn: -1 }), /burnIn/],
  [model({ noise: 0 }), /model.noise/],
  [model({ tv: "iso" }), /model.tv/],
  [model({ blur: { size: 4, sigma: 1 } }), /model.blur.size must be an odd number/],
  [model({ blur: { size: 5, sigma: 1, boundry: "reflect" } }), /model.blur.boundry/],
  [() => plane({})().advance(-1), /iterations/],
  [() => plane({})().advance(2 ** 32), /iterations/],
  [() => image({ burnIn: 10 })().mean(), /burn-in/],
  [() => lab.evaluate(target, [0, Infinity]), /at\[1\]/],
];

for (const [mistake, message] of mistakes) {
  test(`refuses with ${message}`, () => assert.throws(mistake, message));
}

test("a typed array is taken as a point", () => {
  const typed = { ...target, center: Float64Array.from(target.center) };
  assert.deepEqual(lab.evaluate(typed, Float64Array.of(2, 3)), lab.evaluate(target, [2, 3]));
});

test("a disposed run says so, and can be disposed of again", () => {
  const run = plane({})();
  run.dispose();
  run.dispose();
  assert.throws(() => run.advance(1), /disposed/);
  assert.throws(() => run.iteration, /disposed/);
});

test("the Lab works after 200,000 errors from the core", slow, () => {
  const run = plane({ chains: 1 })();
  for (let i = 0; i < 200_000; i++) assert.throws(() => run.advance(-1));
  run.advance(3);
  assert.equal(run.iteration, 3);
});

test("the Lab works after running out of memory", () => {
  const runs = [];
  assert.throws(() => {
    for (;;) runs.push(plane({ chains: 1_000_000 })());
  }, /Out of memory/);
  for (const run of runs) run.dispose();
  const run = plane({ chains: 1_000_000 })();
  run.advance(1);
  assert.equal(run.iteration, 1);
});

test("a wrong value in any field of any call is refused by that field's name, or else works", () => {
  const cloud = { x: [0, 1], y: [1, 0], weights: [1, 2] };
  const blurred = { ...imageOptions.model, ridge: 1, blur: { size: 3, sigma: 1 } };
  const calls = {
    plane: [{ target, sampler: { ...sampler, halvedAfter: 9 }, chains: 3, start: [0, 0], seed: 1 }],
    image: [{ ...imageOptions, model: blurred, burnIn: 0, seed: 1 }],
    beliefPropagation: [
      { observed, model: imageOptions.model, labels: 9, range: [0, 1], sweeps: 1 },
    ],
    exactLaw: [target, { scheme: "myula", step: 0.1, smoothing: 0.2 }],
    evaluate: [target, [0, 0]],
    squaredWasserstein: [cloud, cloud],
  };
  const pathsIn = (value) =>
    typeof value === "object"
      ? Object.keys(value).flatMap((key) => [
          [key],
          ...pathsIn(value[key]).map((rest) => [key, ...rest]),
        ])
      : [];
  const neverRight = [
    Number.NaN,
    Infinity,
    -Infinity,
    null,
    "1",
    true,
    [],
    {},
    10n,
    Symbol("s"),
    () => 1,
  ];
  const rarelyRight = [-1, 0, 0.5, 2 ** 31, 2 ** 32 + 1, 1e300];
  for (const [name, values] of Object.entries(calls)) {
    for (const path of pathsIn(values)) {
      const field = path.findLast((key) => Number.isNaN(Number(key))) ?? "must be|is missing";
      for (const wrong of [...neverRight, ...rarelyRight]) {
        const changed = JSON.parse(JSON.stringify(values));
        path.slice(0, -1).reduce((inner, key) => inner[key], changed)[path.at(-1)] = wrong;
        try {
          lab[name](...changed).dispose?.();
        } catch (error) {
          assert.match(error.message, new RegExp(field), `${name}: ${path} = ${String(wrong)}`);
          continue;
        }
        assert.ok(rarelyRight.includes(wrong), `${name} took ${String(wrong)} for ${path}`);
      }
    }
  }
});
