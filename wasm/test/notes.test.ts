import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { runInNewContext } from "node:vm";
import { importBundled } from "../../scripts/bundle.js";
import { root } from "../../scripts/shell.js";
import { lab, observed } from "./support.js";

const kindsOf = ({ notes }) => notes.map(({ kind }) => kind);
const squares = (values) => values.reduce((sum, value) => sum + value ** 2, 0);
const gaussian = { value: (x) => squares(x) / 2, subgradient: (x) => x };

/** Neal's: v ~ N(0, 3²), and given v the other nine coordinates are N(0, eᵛ). */
const funnel = {
  value: ([v, ...rest]) => v ** 2 / 18 + 4.5 * v + (squares(rest) * Math.exp(-v)) / 2,
  subgradient: ([v, ...rest]) => [
    v / 9 + 4.5 - (squares(rest) * Math.exp(-v)) / 2,
    ...rest.map((value) => value * Math.exp(-v)),
  ],
};

test("the core, the published type and the docs have the same kinds", () => {
  const listed = (file, part, each) =>
    [
      ...readFileSync(root + file, "utf8")
        .match(part)[0]
        .matchAll(each),
    ]
      .map((found) => found[1])
      .sort();
  const kinds = listed("core/langevin/note.cpp", /switch.*/s, /return "(.+)"/g);
  assert.deepEqual(listed("wasm/src/types.ts", /type NoteKind =.*?;/s, /"(.+)"/g), kinds);
  assert.deepEqual(listed("docs/warnings.md", /## Kinds.*?##/s, /^\| `(.+?)` /gm), kinds);
});

test("a funnel's divergences are counted as the run goes on, and are warned of", () => {
  const run = lab.custom({ potential: funnel, start: Array(10).fill(0), seed: 3 });
  run.advance(1000);
  assert.equal(run.divergences, 0);
  run.advance(2000);
  assert.ok(run.divergences > 0);
  assert.equal(run.notes[0].kind, "divergent");
  assert.match(run.warnings[0], new RegExp(`^${run.divergences} of 8000 .*parametrisation`));
  assert.deepEqual(
    run.notes.map(({ message }) => message),
    run.warnings,
  );
  run.dispose();
  assert.throws(() => run.divergences, /disposed/);
});

test("a short run has too few draws until it is long enough", () => {
  for (const run of [
    lab.custom({ potential: gaussian, start: [0, 0] }),
    lab.regression({
      features: [[1, 2, 3, 4]],
      response: [1, 3, 2, 5],
      model: { noise: 1, weight: 1 },
    }),
  ]) {
    run.advance(1040);
    assert.deepEqual(kindsOf(run), ["few-draws"]);
    run.advance(1000);
    assert.deepEqual([run.notes, run.divergences], [[], 0]);
  }
});

test("a gradient with a wrong sign is named before the first step", () => {
  const potential = { ...gaussian, subgradient: ([a, b, c]) => [a, -b, c] };
  const [note] = lab.custom({ potential, start: [0, 0, 0] }).notes;
  assert.equal(note.kind, "gradient");
  assert.match(note.message, /coordinate 1:/);
});

test("data that contradict their operator are noted in a run and in a chain's status", async () => {
  const { compileCore } = await importBundled("wasm/src/compile.ts");
  const { instantiateCore } = await importBundled("wasm/src/instantiate.ts");
  const core = await instantiateCore(await compileCore());
  for (const operator of [
    { kind: "kernel", kernel: { width: 5, height: 1, pixels: [0.7, 0.3, 0, 0, 0] } },
    { kind: "fourier", keep: { ...observed, pixels: [1, 1, 1, 0, 0, 0] } },
  ]) {
    const model = { noise: 0.01, weight: 10, operators: [operator] };
    const problem = { observed, model, sampler: { scheme: "auto" } };
    const run = lab.image(problem);
    assert.deepEqual(kindsOf(run), ["misfit"]);
    const chain = core.openChain(problem, { chains: 1, burnIn: 0, samples: 10, seed: 1 }, 0);
    const { notes, stuck } = core.chainStatus(chain);
    assert.deepEqual([notes, stuck], [run.notes, false]);
    chain.delete();
  }
});

test("the loop in docs/warnings.md ends with enough draws", () => {
  const [, code] = /```js\n(.*?)```/s.exec(readFileSync(`${root}docs/warnings.md`, "utf8"));
  const potential = { value: ([x]) => (x < 0 ? Infinity : x), subgradient: () => [1] };
  const run = lab.custom({ potential, start: [1] });
  runInNewContext(code, { run, console });
  assert.deepEqual(run.notes, []);
  assert.ok(run.summary()[0].essBulk >= 400);
});
