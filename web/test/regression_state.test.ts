import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import * as v from "valibot";
import { bundled } from "./bundled.js";
import { eventOf, forSequences, frozen, plain } from "./sequences.js";

const { firstState, update, tableOf, regressionFigure } = await bundled(
  ...["state", "settings"].map((name) => `web/src/features/regression/${name}.js`),
);
const figureWith = (settings) => v.parse(regressionFigure, { view: "regression", ...settings });

/** Two files of one size and shape. */
const [first, second] = [1, 2].map((checksum) => ({
  file: { name: "data.csv" },
  identity: { size: 99, shape: [9, 4], checksum },
  table: { names: [`of file ${checksum}`], columns: [], problems: [], rowNumbers: [] },
}));
const choices = fc.record({
  response: fc.nat(3),
  model: fc.record({ loss: fc.constant("squared"), weight: fc.nat(99) }),
});
const linkFor = ({ identity }) =>
  choices.map((chosen) => figureWith({ table: "own", file: identity, ...chosen }));
const events = [
  eventOf("edit", { change: choices }),
  eventOf("table", { name: fc.constantFrom("stackloss", "own") }),
  eventOf("read", { own: fc.constantFrom(first, second) }),
  eventOf("settings", { figure: fc.oneof(linkFor(first), linkFor(second)) }),
  eventOf("unreadable", { problem: fc.constant("Not a table.") }),
  eventOf("dismiss"),
];

function forStates(check) {
  forSequences(events, (sequence) => {
    const memory = {};
    let state = firstState(figureWith({}));
    for (const event of sequence) {
      // The menu offers the visitor's table only once there is one.
      if (event.name === "own" && !state.own) continue;
      const before = state;
      state = frozen(update(before, event));
      check({ before, event, state, memory });
    }
  });
}

test("each table has the choices that were last made for it, and never another's", () => {
  forStates(({ event, state: { figure }, memory }) => {
    const table = figure.file?.checksum ?? "sample";
    const shown = [figure.response, figure.model.weight];
    if (event.type === "edit" || event.type === "settings") memory[table] = shown;
    assert.deepEqual(shown, memory[table] ?? [undefined, undefined]);
    assert.deepEqual(plain(figureWith(figure)), plain(figure));
  });
});

test("settings run only on the table that they name, and another one is announced", () => {
  forStates(({ before, event, state }) => {
    const { figure, fileNote } = state;
    if (figure.table === "own" && tableOf(state))
      assert.deepEqual(tableOf(state).names, [`of file ${figure.file.checksum}`]);
    if (event.type !== "read") return;
    assert.equal(tableOf(state), event.own.table);
    const isAwaited = before.figure.file?.checksum === event.own.identity.checksum;
    if (!tableOf(before)) assert.equal(fileNote?.figure, isAwaited ? undefined : before.figure);
  });
});

test("a file that cannot be read changes nothing, and its error goes with the next event", () => {
  forStates(({ before, event, state }) => {
    assert.equal(state.fileProblem, event.problem);
    if (event.problem) assert.deepEqual([state.figure, state.own], [before.figure, before.own]);
  });
});

test("settings that name no file go to the next one with a note, also after a look at the sample", () => {
  const waiting = firstState(figureWith({ table: "own", response: 2 }));
  for (const state of [waiting, update(waiting, { type: "table", name: "stackloss" })]) {
    const { figure, fileNote } = update(state, { type: "read", own: first });
    assert.deepEqual(
      [figure.response, figure.file, fileNote.kind],
      [2, first.identity, "unchecked"],
    );
  }
});

test("each response has its own noise and weight", () => {
  const model = { loss: "squared", noise: 2, weight: 3 };
  const other = update(firstState(figureWith({ model })), { type: "response", from: 3, to: 1 });
  assert.deepEqual(other.figure.model, { loss: "squared" });
  assert.deepEqual(update(other, { type: "response", from: 1, to: 3 }).figure.model, model);
});
