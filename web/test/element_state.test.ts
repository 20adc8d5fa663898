import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { bundled } from "./bundled.js";
import { eventOf, forSequences, frozen, plain } from "./sequences.js";

// The features bring their views along, which look at these two as they load.
globalThis.navigator ??= {};
globalThis.document = { createTreeWalker() {} };
const { firstState, update, problemsOf, addFeatures, checkFigure, ...views } = await bundled(
  "web/src/element/state.js",
  "web/src/element/features.js",
  ...["plane", "image", "regression", "studies"].map((name) => `web/src/features/${name}/view.js`),
);
addFeatures({
  plane: views.planeFeature,
  image: views.imageFeature,
  regression: views.regressionFeature,
  study: views.studyFeature,
});

/** Stands for an element in a page. */
class Tag {
  attributes = {};
  state = firstState;

  constructor(attributes = {}) {
    this.set({ figure: null, ...attributes });
  }

  get figure() {
    return this.state.figure;
  }

  get problems() {
    return problemsOf(this.state);
  }

  send(event) {
    this.state = frozen(update(this.state, event));
    return this;
  }

  /** Null removes an attribute. */
  set(changes) {
    const all = Object.entries({ ...this.attributes, ...changes });
    this.attributes = Object.fromEntries(all.filter(([, text]) => text !== null));
    const [present, changed] = [{ ...this.attributes }, Object.keys(changes)];
    return this.send({ type: "attributes", present, changed });
  }

  edit(change) {
    return this.send({ type: "edit", settings: { ...this.figure, ...change } });
  }
}

const texts = { step: ["0.2", "0.3"], seed: ["2", "3"], chains: ["5", "7"], speed: ["4", "9"] };
const wrong = "many";
const setting = (name, ...others) =>
  eventOf("set", { name: fc.constant(name), text: fc.constantFrom(...texts[name], ...others) });
const names = Object.keys(texts);
const editing = eventOf("edit", {
  name: fc.constantFrom(...names),
  value: fc.integer({ min: 11, max: 99 }),
});

test("an attribute changes only its own field, and a removed one gives that back to the author", () => {
  forSequences([...names.map((name) => setting(name, null)), editing], (events) => {
    const tag = new Tag({ figure: '{"step": 0.5, "display": "histogram"}' });
    const authors = tag.figure;
    const expected = { ...authors };
    for (const { type, name, text, value } of events) {
      if (type === "edit") tag.edit({ [name]: value });
      else tag.set({ [name]: text });
      expected[name] = value ?? (text === null ? authors[name] : Number(text));
      assert.deepEqual(plain(tag.figure), plain(expected));
    }
  });
});

test("there is an error exactly while it has a cause, and a valid figure throughout", () => {
  const events = [
    ...names.map((name) => setting(name, null, wrong)),
    editing,
    eventOf("controls", { text: fc.constantFrom("play", "foo", null) }),
    eventOf("failure", {
      failure: fc.record({ message: fc.constant("No."), wasTooEarly: fc.boolean() }),
    }),
    eventOf("dismiss"),
    eventOf("results"),
  ];
  forSequences(events, (sequence) => {
    const tag = new Tag();
    let controls = null;
    for (const event of sequence) {
      const { type, name, text, value } = event;
      const before = tag.state.failure;
      if (type === "set") tag.set({ [name]: text });
      else if (type === "edit") tag.edit({ [name]: value });
      else tag.send(event);
      if (type === "controls") controls = text;
      const says = (pattern) => tag.problems.some((problem) => pattern.test(problem));
      assert.equal(says(/“many”/), Object.values(tag.attributes).includes(wrong));
      assert.equal(says(/"foo"/), controls === "foo");
      if (type === "dismiss" || type === "edit") assert.ok(!says(/^No/));
      if (type === "results") assert.equal(says(/^No/), !!before && !before.wasTooEarly);
      assert.deepEqual(checkFigure(tag.figure), tag.figure);
    }
  });
});

test("a change that had to wait for a wrong attribute arrives when that is mended", () => {
  const tag = new Tag()
    .set({ step: wrong })
    .set({ seed: "2" })
    .edit({ chains: 9 })
    .set({ step: "1" });
  const { step, seed, chains } = tag.figure;
  assert.deepEqual([step, seed, chains, tag.problems], [1, 2, 9, []]);
});

test("a damaged link is an error until the reader goes on with the last figure", () => {
  const tag = new Tag({ step: "0.2" }).set({ figure: "1.eyJ" });
  assert.match(tag.problems[0], /damaged/);
  assert.deepEqual([tag.edit({ seed: 5 }).problems, tag.figure.step], [[], 0.2]);
  assert.deepEqual([tag.set({ step: null }).problems, tag.figure.step], [[], 0.01]);
});

test("the reader's table stays when the host sets a seed, and goes with the view", () => {
  const tag = new Tag({ view: "regression" }).edit({ table: "own", model: { weight: 3 } });
  const { table, model, seed } = tag.set({ seed: "2" }).figure;
  assert.deepEqual([table, model.weight, seed], ["own", 3, 2]);
  assert.deepEqual(tag.set({ view: "image" }).figure, checkFigure({ view: "image", seed: 2 }));
});

test("an attribute that cannot stand beside the reader's choice replaces it", () => {
  const typed = { target: { formula: "|x| + |y|" } };
  const typing = () => new Tag({ weight: "1" }).edit({ ...typed, chains: 9 });
  const [set, removed] = ["2", null].map((weight) => typing().set({ weight }).figure);
  assert.deepEqual([set.target.weight, set.chains, removed], [2, 9, typing().figure]);
  assert.equal(new Tag().edit(typed).set({ penalty: "l1" }).figure.target.penalty, "l1");
  const image = new Tag({ view: "image" }).edit({ picture: "own", mode: "observed", seed: 4 });
  const { picture, mode, seed } = image.set({ picture: "coins" }).figure;
  assert.deepEqual([picture, mode, seed], ["coins", "degrade", 4]);
  image.edit({ picture: "own", mode: "observed" }).set({ picture: null });
  assert.deepEqual([image.figure.picture, image.figure.mode], ["camera", "degrade"]);
});

test("a study takes its controls as attributes, and an attribute that does not apply is named", () => {
  assert.equal(new Tag({ study: "lesson-mode", weight: "2" }).figure.settings.weight, 2);
  assert.equal(new Tag({ study: "lesson-wells", barrier: "3" }).figure.settings.barrier, 3);
  for (const [attributes, name] of [
    [{ noise: "0.1" }, "noise"],
    [{ formula: "x^2 + y^2", weight: "1" }, "weight"],
    [{ view: "regression", start: "1 2" }, "start"],
    [{ study: "lesson-wells", seed: "2" }, "seed"],
  ]) {
    assert.match(
      new Tag(attributes).problems[0],
      new RegExp(`^The attribute “${name}” does not apply`),
    );
  }
});
