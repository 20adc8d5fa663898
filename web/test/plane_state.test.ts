import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import * as v from "valibot";
import { bundled } from "./bundled.js";
import { eventOf, forSequences, frozen, plain } from "./sequences.js";

const { firstState, update, formulaOf, planeFigure, gallery, runsOnFormula } = await bundled(
  ...["state", "settings", "gallery"].map((name) => `web/src/features/plane/${name}.js`),
  "web/src/shared/samplers.js",
);
const figureWith = (settings) => v.parse(planeFigure, { view: "plane", ...settings });
const start = () => firstState(figureWith({ schemes: ["implicit", "metropolis"] }));

const choice = fc.oneof(
  fc.record({ example: fc.constantFrom(...Object.keys(gallery)) }),
  fc.record({ own: fc.nat(2) }),
  fc.constant({ split: { penalty: "l1", operator: "difference" } }),
);
const events = [
  eventOf("target", { choice }),
  eventOf("formula", { formula: fc.nat(999).map((n) => `${n}|x| + y^2`) }),
  eventOf("edit", { change: fc.record({ step: fc.constantFrom(0.1, 0.2) }) }),
  eventOf("settings", {
    figure: fc.constantFrom(figureWith({}), figureWith({ target: { formula: "x^2 + y^2" } })),
  }),
];

test("a typed formula is lost only by typing over it, and the figure is always valid", () => {
  forSequences(events, (sequence) => {
    let state = start();
    const typed = new Set();
    for (const event of sequence) {
      if (event.type === "formula") {
        // The field is there only while the target is a formula.
        if (formulaOf(state.figure) === undefined) continue;
        typed.delete(formulaOf(state.figure));
        typed.add(event.formula);
      }
      state = frozen(update(state, event));
      const { figure, leftFormulas } = state;
      const offered = [formulaOf(figure), ...leftFormulas.map(({ formula }) => formula)];
      assert.deepEqual(
        [...typed].filter((formula) => !offered.includes(formula)),
        [],
      );
      assert.deepEqual(plain(figureWith(figure)), plain(figure));
      assert.ok(formulaOf(figure) === undefined || figure.schemes.every(runsOnFormula));
    }
  });
});

test("each kind of target returns as it was left", () => {
  const split = { center: [2, 3], penalty: "l1", weight: 7, operator: "identity" };
  const left = [
    { type: "edit", change: { target: split } },
    { type: "target", choice: { own: 0 } },
    { type: "formula", formula: "x^4 + y^4" },
    { type: "edit", change: { step: 0.03, start: [0, 0] } },
    { type: "target", choice: { example: "ridge" } },
  ].reduce(update, start());
  const { target, step, start: from } = update(left, { type: "target", choice: { own: 0 } }).figure;
  assert.deepEqual([target, step, from], [{ formula: "x^4 + y^4" }, 0.03, [0, 0]]);
  const again = { split: { penalty: "l1", operator: "identity" } };
  assert.deepEqual(update(left, { type: "target", choice: again }).figure.target, split);
});
