import assert from "node:assert/strict";
import { test } from "node:test";
import { assertNear, lab, target } from "../../wasm/test/support.js";
import { slow } from "./labels.js";
import { openSite, pausedPlane, shownNumber } from "./support.js";

const open = await openSite();

async function show(figure, settings) {
  await figure.page.$eval(
    "langevin-lab",
    (element, all) => {
      element.figure = all;
    },
    { chains: 1, step: 0.1, ...settings },
  );
  await figure.until((element) => element.status === "paused" && element.iteration === 0);
}

test(
  "every scheme's step is the package's, in parts that have their terms' colours",
  slow,
  async (t) => {
    const figure = await open(t, pausedPlane);
    const offered = await (await figure.control("scheme")).evaluate((list) =>
      [...list.options].map(({ value }) => value),
    );
    // The others draw more than a path of arrows, or follow a typed rule, and have tests of their own.
    const apart = ["rule", "gibbs", "nuts", "tempering"];
    for (const scheme of offered.filter((name) => !apart.includes(name))) {
      const smoothing = scheme === "tweedie" ? 0.3 : undefined;
      await show(figure, { schemes: [scheme], tweedieSmoothing: smoothing });
      await figure.press("next");
      const closeUp = await figure.find(
        '.close-up[aria-label^="The last step, from (1.000, 2.000)"]',
      );
      const summary = await closeUp.evaluate((canvas) => canvas.ariaLabel);
      const parts = [...summary.matchAll(/(\w+) to \((.*?), (.*?)\)/g)];
      const run = lab.plane({
        target,
        sampler: scheme === "auto" ? undefined : { scheme, step: 0.1, smoothing },
        chains: 1,
      });
      run.advance(1);
      const { x, y } = run.positions();
      const end = /Rejected/.test(summary) ? [1, 2] : parts.at(-1).slice(2).map(shownNumber);
      assertNear(end[0], x[0], 5.1e-4, scheme);
      assertNear(end[1], y[0], 5.1e-4, scheme);
      assert.equal(
        /Accepted|Rejected/.test(summary),
        ["random-walk", "metropolis", "pmala", "hmc", "auto"].includes(scheme),
      );

      const kinds = await figure.page.$$eval(">>> .equation [data-kind]", (all) =>
        all.map(({ dataset }) => dataset.kind),
      );
      assert.deepEqual(new Set(kinds), new Set(parts.map(([, kind]) => kind)), scheme);
      await figure.until(({ shadowRoot }) => {
        const canvas = shadowRoot.querySelector(".close-up");
        const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
        const drawn = new Set(new Uint32Array(data.buffer));
        return [...shadowRoot.querySelectorAll(".equation [data-kind]")].every(({ style }) => {
          const rgb = style.color.match(/\d+/g);
          return drawn.has(new Uint32Array(Uint8Array.of(...rgb, 255).buffer)[0]);
        });
      });
    }
  },
);

test("a chain that jumps to and fro keeps its moments once its visits are thinned", async (t) => {
  const figure = await open(t, pausedPlane);
  const kinked = { center: [0, 0], penalty: "l1", weight: 20, operator: "identity" };
  await show(figure, { target: kinked, step: 0.5, speed: "max" });
  await figure.press("play");
  await figure.untilIteration(300_000);
  const { Explicit: visits, "Explicit, limit": limit } = await figure.table("moments");
  assertNear(visits[0], 0, 4.5 * Math.sqrt(limit[2] / 32_768));
  assertNear(visits[2] / limit[2], 1, 0.02);
  const { Explicit: distance } = await figure.curveEnds("Axis-wise");
  const bias = lab.exactLaw(kinked, { scheme: "explicit", step: 0.5 }).squaredBias;
  assertNear(distance / bias, 1, 0.03);
});

test("one chain's visits fill the histograms and the table", async (t) => {
  const figure = await open(t, pausedPlane);
  await show(figure, { speed: 2000 });
  await figure.press("play");
  await figure.untilIteration(500);
  await figure.press("pause");
  await figure.untilStatus("paused");
  const [iterations, mean, variance] = await figure.page
    .$eval("langevin-lab", ({ shadowRoot }) =>
      ['[data-shows="iteration"]', "td", "td:nth-of-type(3)"].map(
        (part) => shadowRoot.querySelector(part).textContent,
      ),
    )
    .then((texts) => texts.map(shownNumber));
  const run = lab.plane({ target, sampler: { scheme: "explicit", step: 0.1 }, chains: 1 });
  const visits = Array.from({ length: iterations + 1 }, (_, k) => {
    run.advance(k > 0 ? 1 : 0);
    return run.positions().x[0];
  });
  const over = (f) => visits.reduce((sum, x) => sum + f(x), 0) / visits.length;
  assertNear(
    mean,
    over((x) => x),
    5.2e-4,
  );
  assertNear(variance, over((x) => x * x) - over((x) => x) ** 2, 5.2e-4);

  // Along the foot of the upper histogram, bars are the only half-transparent colour.
  const barred = await (await figure.find(".plot")).evaluate((canvas) => {
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, 0.15 * canvas.height);
    return (
      new Set(
        Array.from({ length: data.length / 4 }, (_, i) =>
          data[4 * i + 3] === 0x77 ? i % canvas.width : 0,
        ),
      ).size / canvas.width
    );
  });
  assert.ok(barred > 0.15, String(barred));
});
