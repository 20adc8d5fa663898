import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { test } from "node:test";
import axe from "axe-core";
import { root } from "../../scripts/shell.js";
import { slow } from "./labels.js";
import { Figure, openSite, pausedDenoising } from "./support.js";

const open = await openSite();
const viewport = { width: 390, height: 844, hasTouch: true, isMobile: true };

/** Runs in the page. Names the controls that are too low, or never on screen with a whole plot. */
async function faultsOfControls() {
  const figure = document.querySelector("langevin-lab")?.shadowRoot;
  for (const details of figure?.querySelectorAll("details") ?? [])
    details.open = !details.dataset.shows;
  const all = (selector, ...roots) =>
    roots
      .flatMap((from) => [...(from?.querySelectorAll(selector) ?? [])])
      .filter((each) => each.getClientRects().length > 0 && !each.matches(".unseen"));
  const isInSight = (part) => {
    const { left, right, top, bottom } = part.getBoundingClientRect();
    const shows = (y) => figure.elementFromPoint((left + right) / 2, y) === part;
    return top >= -1 && bottom <= innerHeight + 1 && shows(top + 2) && shows(bottom - 2);
  };
  const low = all("button, input, select, summary, header a, .turn a", document, figure).filter(
    (control) => control.getBoundingClientRect().height < 43.99,
  );
  const plots = all("canvas", figure);
  const apart = all(":is(.work, .study-controls) :is(input, select, button)", figure).filter(
    (control) => {
      control.scrollIntoView({ block: "end" });
      return plots.length > 0 && !(isInSight(control) && isInSight(plots[0]));
    },
  );
  const nameOf = (control) => control.name || control.ariaLabel || control.textContent;
  return { low: low.map(nameOf), apart: apart.map(nameOf) };
}

for (const name of readdirSync(`${root}web/site/pages`)) {
  // The pages of the course are many, and share one layout.
  const label = /^(lessons|start)-/.test(name) && name !== "start-ball.html" ? slow : {};
  test(
    `${name} fits a phone, describes its canvases, and has no serious axe finding`,
    label,
    async (t) => {
      const figure = await open(t, `${name}?paused`, { viewport });
      const { page } = figure;
      if (await page.$("langevin-lab")) {
        await page.$eval("langevin-lab", (element) => element.scrollIntoView());
        await figure.until(
          ({ status, shadowRoot }) => status !== "loading" && !shadowRoot.querySelector(".waiting"),
        );
      }
      assert.deepEqual(await page.evaluate(faultsOfControls), {
        low: [],
        apart: [],
      });
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 390);
      for (const canvas of await page.$$(">>> canvas")) {
        const summary = await canvas.evaluate((element) => element.ariaLabel);
        assert.ok(summary.length > 15 && !/NaN|undefined/.test(summary), summary);
      }

      await page.evaluate(axe.source);
      for (const _theme of ["light", "dark"]) {
        const { violations } = await page.evaluate("axe.run()");
        const serious = violations.filter(
          ({ impact }) => impact === "serious" || impact === "critical",
        );
        assert.deepEqual(
          serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
          [],
        );
        await page.$eval("#theme", (button) => button.click());
        await page.waitForFunction(() =>
          [...document.querySelectorAll("langevin-lab")].every(
            ({ shadowRoot }) =>
              !!shadowRoot.querySelector(".dark") ===
              (document.documentElement.dataset.theme === "dark"),
          ),
        );
      }
    },
  );
}

test("a finger on the crop preview scrolls the page, until it is asked to crop", async (t) => {
  const figure = await open(t, pausedDenoising, { viewport });
  const { page } = figure;
  await (await figure.control("file")).uploadFile(`${root}web/src/shared/samples/camera.png`);
  const preview = await figure.find(".cropper canvas");
  const swipe = async () => {
    await preview.evaluate((canvas) => canvas.scrollIntoView({ block: "end" }));
    const [{ x, y }, before] = [await preview.boundingBox(), await page.evaluate("scrollY")];
    await page.touchscreen.touchStart(x + 60, y + 200);
    for (const step of [1, 2, 3, 4])
      await page.touchscreen.touchMove(x + 60 + 15 * step, y + 200 - 30 * step);
    await page.touchscreen.touchEnd();
    return (await page.evaluate("scrollY")) - before;
  };
  await (await figure.control("crop")).evaluate((button) => button.click());
  await figure.find(".cropper .armed");
  assert.equal(await swipe(), 0);
  await figure.untilText('[data-shows="facts"]', /cropped from 156 × 156/);
  const facts = await figure.text('[data-shows="facts"]');
  assert.ok((await swipe()) > 30);
  assert.equal(await figure.text('[data-shows="facts"]'), facts);
});

test("the whole menu shows on a phone, with its words apart", async (t) => {
  const { page } = await open(t, "terms.html", { viewport });
  for (const width of [320, 360, 375, 390, 430]) {
    await page.setViewport({ ...viewport, width });
    const boxes = await page.$$eval("header :is(a, button)", (all) =>
      all.map((each) => each.getBoundingClientRect().toJSON()),
    );
    assert.ok(width < 360 || boxes.at(-1).bottom < 100, `more than two rows at ${width}`);
    boxes.forEach(({ left, right, top }, i) => {
      assert.ok(right <= width - 10, `item ${i} is clipped at ${width}`);
      const gap = boxes[i - 1]?.top === top ? left - boxes[i - 1].right : Infinity;
      assert.ok(gap >= 10, `item ${i} is ${gap} px from its neighbour at ${width}`);
    });
  }
});

test("a Try is on screen with the plot that it sets", async (t) => {
  const figure = await open(t, "start-kink.html", { viewport });
  const plot = await figure.find("canvas");
  const button = await figure.page.$('.try [data-weight="5"]');
  await button.click();
  await figure.until((element) => element.figure.settings.weight === 5);
  for (const part of [plot, button])
    assert.ok(await part.isIntersectingViewport({ threshold: 0.99 }));
});

test("the results of the race and the paper scroll under their controls", async (t) => {
  for (const [name, study] of [
    ["race", "race"],
    ["paper", "paper-identity"],
  ]) {
    const { page } = await open(t, `${name}.html`, { viewport });
    const figure = new Figure(page, `[study="${study}"]`);
    await figure.press("play");
    const [chart, select] = [await figure.find(".chart:last-child"), await figure.find("select")];
    await chart.evaluate((canvas) => canvas.scrollIntoView({ block: "end" }));
    await figure.untilText('[data-shows="progress"]', /left/);
    for (const part of [chart, select])
      assert.ok(await part.isIntersectingViewport({ threshold: 0.99 }));
    await figure.press("cancel");
  }
});
