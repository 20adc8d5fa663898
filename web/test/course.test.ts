import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { root } from "../../scripts/shell.js";
import { course } from "../site/build/course.js";
import { terms } from "../site/build/terms.js";
import { changeOf } from "../site/try_buttons.js";
import { sourceOf } from "./course_support.js";
import { slow } from "./labels.js";
import { openSite } from "./support.js";

const open = await openSite();

test("every term is explained where the course first uses it", () => {
  const text = course
    .map(sourceOf)
    .join("")
    .replace(/<h1>.*?<\/h1>|\\[([].*?\\[)\]]/gs, "")
    .replace(/<langevin-lab.*?<\/langevin-lab>/gs, "")
    .replace(/<dfn[^>]*>/g, "⟦")
    .replace(/<[^>]*>/g, "")
    .replace(/\s+/g, " ");
  const early = terms.filter(({ pattern }) => text[text.search(pattern) - 1] !== "⟦");
  assert.deepEqual(
    early.map(({ name }) => name),
    [],
  );
});

test("no term is linked inside another link", () => {
  for (const page of readdirSync(`${root}web/site/pages`))
    assert.doesNotMatch(
      readFileSync(`${root}dist/site/${page}`, "utf8"),
      /<a\s(?:(?!<\/a).)*<a\s/s,
      page,
    );
});

test(
  "the front page leads through the whole course, and each Try sets its figure",
  slow,
  async (t) => {
    const figure = await open(t, "index.html");
    const { page } = figure;
    // A figure's change of the address counts as a navigation too, so this waits for a new page.
    const follow = (link) =>
      Promise.all([new Promise((loaded) => page.once("load", loaded)), page.click(link)]);
    await follow("a.begin");
    for (const name of course) {
      assert.ok(page.url().includes(`/${name}.html`), `${page.url()} is not ${name}`);
      await figure.until(
        (lab) =>
          lab.iteration > 0 ||
          /^[1-9]/.test(lab.shadowRoot.querySelector('[data-shows="iteration"]')?.textContent),
      );
      assert.ok((await figure.inked()) > 0.005);

      const buttons = await page.$$(".try button");
      assert.ok(buttons.length >= 2);
      for (const button of buttons) {
        const wanted = await button.evaluate((each) => {
          each.click();
          return { ...each.dataset };
        });
        const shown = await figure.read("figure");
        for (const [field, value] of Object.entries(changeOf(wanted)))
          assert.deepEqual((shown.settings ?? shown)[field], value);
      }
      assert.ok(
        await page.$eval(
          ".try details",
          (answer) => !answer.open && answer.textContent.length > 60,
        ),
      );
      await follow('[rel="next"]');
    }
    assert.ok(page.url().includes("paper.html"));
  },
);

test("a Try plays a figure that was paused", async (t) => {
  const figure = await open(t, "start-ball.html?paused");
  await figure.untilStatus("paused");
  await figure.page.click(".try button");
  await figure.untilText('[data-shows="iteration"]', /^[1-9]/);
});

test("a tap on a term shows its meaning, and the contents picture every page", async (t) => {
  const { page } = await open(t, "lessons-atoms.html?paused");
  await page.click('a.term[href$="#prox"]');
  assert.match(await page.$eval(".meaning", (note) => note.textContent), /stops on a kink/);
  await page.click('a.term[href$="#prox"]');
  assert.equal(await page.$(".meaning"), null);

  await page.goto(new URL("lessons.html", page.url()).href);
  const cards = await page.$$eval(".path a", (all) =>
    all.map((card) => [card.getAttribute("href"), card.querySelector("svg").innerHTML]),
  );
  assert.deepEqual(
    cards.map(([link]) => link),
    course.map((name) => `${name}.html`),
  );
  assert.equal(new Set(cards.map(([, picture]) => picture)).size, course.length);
  assert.doesNotMatch(cards.join(), /NaN,|"NaN/);
});

for (const name of ["start-walk", "start-bayes", "lessons-bias"]) {
  test(`on a phone, the Try of ${name} and its figure are on screen together`, async (t) => {
    const viewport = { width: 390, height: 844, hasTouch: true, isMobile: true };
    const figure = await open(t, `${name}.html`, { viewport });
    await figure.page.$eval("langevin-lab", (element) => element.scrollIntoView());
    // The charts are there before the moving plot, whose caption then adds a line above them.
    await figure.find("canvas.line");
    const plot = await figure.find(name === "start-walk" ? "canvas" : ".chart");
    await figure.page.click(".try button");
    const [above, below] = [
      await plot.boundingBox(),
      await (await figure.page.$(".try")).boundingBox(),
    ];
    assert.ok(
      above.y >= -1 && above.y + above.height <= below.y + 1 && below.y + below.height <= 845,
      JSON.stringify([above, below]),
    );
  });
}
