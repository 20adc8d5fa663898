import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { bundled } from "./bundled.js";
import { eventOf, forSequences, frozen, plain } from "./sequences.js";

const { firstState, update, formulaOf, checkPlane, gallery } = await bundled(
  ...["state", "settings", "gallery"].map((name) => `web/src/features/plane/${name}.js`),
);
const figureWith = (settings) => checkPlane({ view: "plane", ...settings });
const start = () => firstState(figureWith({ schemes: ["implicit", "metropolis"] }));

const choice = fc.oneof(
  fc.record({ example: fc.constantFrom(...Object.keys(gallery)) }),
  fc.record({ own: fc.nat(2) }),
  fc.constant({ split: { penalty: "l1", operator: "difference" } }),
);
const events = [
  eventOf("target", { choice }),
  eventOf("text", { field: fc.constant("formula"), text: fc.nat(999).map((n) => `${n}|x| + y^2`) }),
  eventOf("text", { field: fc.constant("within"), text: fc.constantFrom("", "x > 0") }),
  eventOf("unsuited", { scheme: fc.constantFrom("implicit", "explicit") }),
  eventOf("rule", { rule: fc.nat(999).map((n) => `x = ${n}`) }),
  eventOf("earlier-rule", { index: fc.nat(2) }),
  eventOf("edit", { change: fc.constant({ schemes: ["myula"] }) }),
  eventOf("zoom", { range: fc.nat(9).map((n) => [-1, n]) }),
  eventOf("unzoom"),
  eventOf("edit", { change: fc.record({ step: fc.constantFrom(0.1, 0.2) }) }),
  eventOf("settings", {
    figure: fc.constantFrom(figureWith({}), figureWith({ target: { formula: "x^2 + y^2" } })),
  }),
];

test("a typed formula or rule is lost only by typing over it, and the figure is always valid", () => {
  forSequences(events, (sequence) => {
    let state = start();
    const [typed, rules] = [new Set(), new Set()];
    for (const event of sequence) {
      // The fields are there only while the target is a formula.
      if (event.type === "text" && formulaOf(state.figure) === undefined) continue;
      if (event.type === "rule") {
        if (state.figure.schemes.includes("rule")) rules.delete(state.figure.rule);
        rules.add(event.rule);
      }
      if (event.field === "formula") {
        typed.delete(formulaOf(state.figure));
        typed.add(event.text);
      }
      state = frozen(update(state, event));
      const { figure, leftFormulas } = state;
      const offered = [formulaOf(figure), ...leftFormulas.map(({ formula }) => formula)];
      assert.deepEqual(
        [...typed].filter((formula) => !offered.includes(formula)),
        [],
      );
      assert.deepEqual(plain(figureWith(figure)), plain(figure));
      assert.ok([...rules].every((rule) => [figure.rule, ...state.leftRules].includes(rule)));
    }
  });
});

test("each kind of target returns as it was left", () => {
  const split = { center: [2, 3], penalty: "l1", weight: 7, operator: "identity" };
  const left = [
    { type: "edit", change: { target: split } },
    { type: "target", choice: { own: 0 } },
    { type: "text", field: "formula", text: "x^4 + y^4" },
    { type: "text", field: "within", text: "x > 0" },
    { type: "edit", change: { step: 0.03, start: [0, 0] } },
    { type: "target", choice: { example: "ridge" } },
  ].reduce(update, start());
  const {
    target,
    within,
    step,
    start: from,
  } = update(left, { type: "target", choice: { own: 0 } }).figure;
  assert.deepEqual([target, within, step, from], [{ formula: "x^4 + y^4" }, "x > 0", 0.03, [0, 0]]);
  const again = { split: { penalty: "l1", operator: "identity" } };
  assert.deepEqual(update(left, { type: "target", choice: again }).figure.target, split);
});

test("a scheme gives way only to a target from the menu, and a zoom can be undone", () => {
  const unsuited = { type: "unsuited", scheme: "implicit" };
  const schemesAfter = (...sequence) => sequence.reduce(update, start()).figure.schemes;
  assert.deepEqual(schemesAfter(unsuited), ["implicit", "metropolis"]);
  assert.deepEqual(schemesAfter({ type: "target", choice: { example: "ring" } }, unsuited), [
    "metropolis",
  ]);

  const zoomed = [2, 3]
    .map((end) => ({ type: "zoom", range: [0, end] }))
    .reduce(update, firstState(figureWith({ range: [0, 1] })));
  const stepped = update(zoomed, { type: "settings", figure: { ...zoomed.figure, step: 0.5 } });
  assert.deepEqual(update(stepped, { type: "unzoom" }).figure.range, [0, 1]);
});
