import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import * as v from "valibot";
import { keepOf, maskOf } from "../src/features/image/operators/mask.js";
import { middleOf, shrunkSize } from "../src/features/image/own_picture/shrink.js";
import { bundled } from "./bundled.js";
import { eventOf, forSequences, frozen, plain } from "./sequences.js";

const { firstState, update, firstCut, neededCut, pictureOf, ownInUse, imageFigure, taskOf } =
  await bundled(
    ...["state", "update", "own_picture/arrival", "settings", "tasks"].map(
      (name) => `web/src/features/image/${name}.js`,
    ),
  );
const figureWith = (settings) => v.parse(imageFigure, { view: "image", ...settings });

const files = [
  { left: 0, top: 0, width: 12, height: 10 },
  { left: 0, top: 0, width: 8, height: 14 },
].map((whole, checksum) => ({
  whole,
  identity: { size: 99, shape: [whole.height, whole.width], checksum },
}));

/** What the worker would make of a file. Its pictures tell where they came from. */
function cutOf(file, cut) {
  const part = (crop) => ({
    crop,
    picture: { ...shrunkSize(crop, cut.side), file: file.identity, cut },
  });
  const parts = { degrade: part(cut.crop), observed: part(middleOf(cut.crop, cut.side)) };
  return { ...file, name: "photo.png", cut, parts, noise: 0.1 + file.identity.checksum / 10 };
}

/** Turns what a reader or the worker does into the view's event, if it can happen now. */
function eventFor(state, action) {
  const [own, picture] = [ownInUse(state), pictureOf(state)];
  switch (action.type) {
    case "open":
      return { type: "read", own: cutOf(action.file, firstCut(state, action.file, false)) };
    case "deliver":
      return neededCut(state) && { type: "cut", own: cutOf(own, neededCut(state)) };
    case "dab": {
      if (!own || !picture || taskOf(state.figure) !== "fill") return undefined;
      const keep = keepOf(state.figure.operator, picture);
      keep.pixels[action.at % keep.pixels.length] = 0;
      return { type: "edit", change: { operator: maskOf(keep) } };
    }
    case "noise":
      return { type: "edit", change: { model: { ...state.figure.model, noise: action.noise } } };
    default:
      return action;
  }
}

function after(state, ...actions) {
  return actions.reduce((now, action) => {
    const event = eventFor(now, action);
    return event ? frozen(update(now, event)) : now;
  }, state);
}

const side = fc.integer({ min: 1, max: 14 });
const crop = fc.record({ left: fc.nat(6), top: fc.nat(6), width: side, height: side });
const keepingPaint = [
  eventOf("open", { file: fc.constantFrom(...files) }),
  eventOf("recut", { change: fc.record({ crop }) }),
  eventOf("deliver"),
  eventOf("dab", { at: fc.nat(200) }),
  eventOf("task", { name: fc.constantFrom("denoise", "deblur", "fill", "fill") }),
  eventOf("picture", { name: fc.constantFrom("coins", "own") }),
  eventOf("mode", { mode: fc.constantFrom("degrade", "observed") }),
  eventOf("noise", { noise: fc.constantFrom(0.07, 0.3) }),
];
const linkFor = (file, cut) =>
  figureWith({
    picture: "own",
    file: file.identity,
    cut: { crop: cut, side: 128, rescaled: false, colour: true },
  });
const everything = [
  ...keepingPaint,
  eventOf("recut", { change: fc.record({ side }) }),
  eventOf("settings", {
    figure: fc.tuple(fc.constantFrom(...files), crop).map((args) => linkFor(...args)),
  }),
  eventOf("undo"),
  eventOf("unreadable", { problem: fc.constant("Not a picture.") }),
];
const filling = () => after(firstState(figureWith({})), { type: "task", name: "fill" });
const deliver = { type: "deliver" };

function hiddenIn({ operator }) {
  const { pixels } = keepOf(operator, operator);
  return [...pixels.keys()].filter((i) => pixels[i] === 0);
}

test("paint stays where it was put in its own file, through any crops, tasks and other pictures", () => {
  forSequences(keepingPaint, (actions) => {
    const painted = files.map(() => new Set());
    let state = filling();
    for (const action of [{ type: "open", file: files[0] }, ...actions]) {
      if (action.type === "dab" && eventFor(state, action)) {
        const [{ whole, identity }, { crop: part }] = [state.own, state.figure.cut];
        const i = action.at % (part.width * part.height);
        const [column, row] = [part.left + (i % part.width), part.top + Math.floor(i / part.width)];
        painted[identity.checksum].add(row * whole.width + column);
      }
      state = after(state, action);
    }
    for (const [i, file] of files.entries()) {
      const uncrop = { type: "recut", change: { crop: file.whole } };
      state = after(state, { type: "open", file }, { type: "task", name: "fill" }, uncrop, deliver);
      assert.deepEqual(new Set(hiddenIn(state.figure)), painted[i]);
    }
  });
});

function forStates(check) {
  forSequences(everything, (actions) => {
    let state = filling();
    for (const action of actions) {
      const before = state;
      state = after(before, action);
      check(state, action, before);
    }
  });
}

test("the picture that is sampled is the one that the figure names, and the figure is valid", () => {
  forStates((state) => {
    const [{ figure }, picture] = [state, pictureOf(state)];
    assert.deepEqual(plain(figureWith(figure)), plain(figure));
    if (figure.picture !== "own")
      assert.deepEqual([figure.file, figure.cut], [undefined, undefined]);
    else if (picture) assert.deepEqual([picture.file, picture.cut], [figure.file, figure.cut]);
    else assert.equal(!!pictureOf(after(state, deliver)), !!ownInUse(state));
  });
});

test("a look at a sample leaves the visitor's picture as it was", () => {
  forStates((state) => {
    const picture = ownInUse(state) && pictureOf(state);
    if (!picture) return;
    // A mask from a link may be stored at another size than the picture's.
    const asUsed = ({ figure: { operator, ...rest } }) =>
      plain({ ...rest, operator: operator?.runs ? maskOf(keepOf(operator, picture)) : operator });
    const looked = after(state, ...["coins", "own"].map((name) => ({ type: "picture", name })));
    assert.deepEqual(asUsed(looked), asUsed(state));
  });
});

test("Undo takes back a stroke, and an error about a file goes with the next edit", () => {
  forStates((state, action, before) => {
    if (action.type === "noise") assert.equal(state.fileProblem, undefined);
    if (action.type !== "dab" || state === before) return;
    if (hiddenIn(state.figure).length === hiddenIn(before.figure).length) return;
    assert.deepEqual(after(state, { type: "undo" }).figure, before.figure);
  });
});

test("after a reload, the settings go to their own file alone, unless the reader insists", () => {
  const { figure: saved } = after(
    filling(),
    { type: "open", file: files[0] },
    { type: "recut", change: { crop: { left: 1, top: 1, width: 5, height: 5 } } },
    deliver,
    { type: "dab", at: 3 },
    {
      type: "edit",
      change: {
        estimateWeight: false,
        model: { ...filling().figure.model, noise: 0.3, weight: 7 },
      },
    },
  );
  const other = after(firstState(saved), { type: "open", file: files[1] });
  const { cut, model, estimateWeight } = other.figure;
  assert.deepEqual(
    [cut.crop, hiddenIn(other.figure), model.noise, estimateWeight],
    [files[1].whole, [], 0.03, true],
  );
  assert.equal(other.fileNote.figure, saved);
  assert.deepEqual(plain(after(other, { type: "open", file: files[0] }).figure), plain(saved));
  const insisted = after(other, { type: "apply", figure: saved }, deliver);
  assert.deepEqual(insisted.figure, { ...saved, file: files[1].identity });
  assert.equal(pictureOf(insisted).width, 5);
});

const observing = () =>
  after(
    firstState(figureWith({ seed: 5 })),
    { type: "open", file: files[0] },
    { type: "mode", mode: "observed" },
  );

test("a sample does not take an observation's noise, and the attribute leads back like the menu", () => {
  const sample = after(observing(), { type: "picture", name: "coins" });
  assert.deepEqual(plain(sample.figure), figureWith({ seed: 5, picture: "coins" }));
  const back = after(sample, { type: "settings", figure: { ...sample.figure, picture: "own" } });
  assert.deepEqual(back.figure, observing().figure);
});

test("a typed noise and weight outlast a change of use and back", () => {
  const model = { ...observing().figure.model, noise: 0.0915, weight: 7 };
  const typed = after(observing(), { type: "edit", change: { model } });
  const back = after(typed, ...["degrade", "observed"].map((mode) => ({ type: "mode", mode })));
  assert.deepEqual(back.figure, typed.figure);
});

test("settings that name no file wait for it through a look at a sample", () => {
  const waiting = firstState(figureWith({ picture: "own", model: { weight: 7 } }));
  const { figure, fileNote } = after(
    waiting,
    { type: "picture", name: "coins" },
    { type: "open", file: files[0] },
  );
  assert.deepEqual([figure.model.weight, fileNote.kind], [7, "unchecked"]);
});
