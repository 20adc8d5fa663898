import assert from "node:assert/strict";
import { test } from "node:test";
import { bundled } from "./bundled.js";

// Real refusals of the core, in the page's words.

const { compileCore, instantiateCore, errorOf, refusalOf, inPageWords } = await bundled(
  "wasm/src/compile.js",
  "wasm/src/instantiate.js",
  "wasm/src/refusal.js",
  "web/src/shared/refusals.js",
);
const core = await instantiateCore(await compileCore());

function thrownBy(work) {
  try {
    work();
  } catch (error) {
    return error;
  }
  assert.fail("Nothing was refused.");
}

const pictureOf = (...pixels) => ({ width: pixels.length, height: 1, pixels });
const image =
  (model, scheme = "auto") =>
  () =>
    core.openImage({
      observed: pictureOf(0.1, 0.5, 0.9, 0.2),
      model: { noise: 0.1, weight: 1, ...model },
      sampler: { scheme },
    });
const plane = (formula, scheme) => () =>
  core.openPlane({ target: { formula }, sampler: { scheme, step: 0.1 } });
const regression =
  (response, model = { estimates: "fixed" }) =>
  () =>
    core.openRegression({
      features: [response.map((_, row) => row)],
      response,
      model,
      sampler: { scheme: "auto" },
    });

for (const [kind, work, words] of [
  [
    "value",
    image({ operators: [{ kind: "mask", keep: pictureOf(0, 0, 0, 0) }] }),
    /^The mask must be 1 somewhere/,
  ],
  [
    "value",
    image({ operators: [{ kind: "mask", keep: pictureOf(0, 2, 0, 0) }] }),
    /^The mask must be 0 or 1; got 2/,
  ],
  ["scale", regression([1, 3, 2, 5], { noise: 1e6, weight: 1e9 }), /^The weight is too far/],
  ["formula", plane("x + z", "explicit"), /^At character 5: "z" is not known/],
  ["scheme", plane("x^2 + y^2", "prox-sub"), /^Prox-sub cannot sample/i],
  [
    "coupled-pixels",
    image({ operators: [{ kind: "fourier", keep: pictureOf(1, 1, 0, 1) }] }, "gibbs"),
    /^Metropolis-within-Gibbs cannot move single pixels/,
  ],
  [
    "flat-picture-unseen",
    image({ operators: [{ kind: "fourier", keep: pictureOf(0, 1, 1, 1) }] }),
    /^The operator turns a flat picture into 0/,
  ],
  ["too-few-rows", regression([1, 3, 2]), /^The noise must be given.*rows/],
  ["exact-fit", regression([1, 2, 3, 4, 5]), /^The noise must be given.*exactly/],
]) {
  test(`a refusal of the kind ${kind} reads ${words}, and names nothing from the code`, () => {
    const error = thrownBy(work);
    assert.equal(refusalOf(error).kind, kind);
    assert.match(inPageWords(error), words);
    assert.doesNotMatch(inPageWords(error), /(model|sampler|target)\.[a-z]|\[\d|"(auto|gibbs)"/);
  });
}

test("an error without a known kind keeps its message", () => {
  const refusal = { kind: "new", field: "model.noise", detail: "", got: "" };
  assert.equal(inPageWords(errorOf({ message: "No.", refusal })), "No.");
  assert.equal(inPageWords(new Error("No.")), "No.");
});

test("a refusal adds nothing to the error that a program catches", () => {
  const error = thrownBy(regression([1, 3, 2]));
  assert.deepEqual([error.constructor, Object.keys(error)], [Error, []]);
  assert.match(error.message, /^model\.noise must be given/);
});
