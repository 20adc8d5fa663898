import assert from "node:assert/strict";
import { test } from "node:test";
import { placesOn } from "./pointing.js";
import { linkTo, openSite } from "./support.js";

const open = await openSite();
const blank = { kind: "mask", width: 1, height: 1, runs: "1" };
const settings = { view: "image", picture: "coins", scheme: "auto", operator: blank };
const link = linkTo("images", settings);

async function openOnPhone(t, tool = "paint") {
  const viewport = { width: 390, height: 844, hasTouch: true, isMobile: true };
  const figure = await open(t, link, { viewport });
  await figure.untilStatus("paused");
  if (tool) await figure.press(`tool-${tool}`);
  return figure;
}

const maskOf = async (figure) => (await figure.read("figure")).operator;

async function swipe(figure) {
  const at = await placesOn(figure, "Observed");
  const finger = await figure.page.touchscreen.touchStart(...at(0.3, 0.3));
  for (const share of [0.4, 0.5, 0.6]) await finger.move(...at(share, share));
  await finger.end();
}

test("the picture has a phone's full width, with Undo right under it and on Ctrl+Z", async (t) => {
  const figure = await openOnPhone(t);
  await swipe(figure);
  const [picture, undo] = [await figure.find(".armed canvas"), await figure.control("undo")];
  assert.ok((await picture.boundingBox()).width > 340);
  await picture.evaluate((canvas) => canvas.scrollIntoView());
  assert.ok(await undo.isIntersectingViewport({ threshold: 0.99 }));
  const { keyboard } = figure.page;
  await keyboard.down("Control");
  await keyboard.press("z");
  assert.deepEqual(await maskOf(figure), blank);
});

test("a finger paints only while a tool is taken up", async (t) => {
  const figure = await openOnPhone(t, null);
  // The page may still be gliding from a swipe, so a click at the button's place could miss it.
  const togglePaint = async () =>
    (await figure.control("tool-paint")).evaluate((button) => button.click());
  await swipe(figure);
  assert.deepEqual(await maskOf(figure), blank);
  await togglePaint();
  await figure.find(".armed");
  await swipe(figure);
  assert.notDeepEqual(await maskOf(figure), blank);
  await togglePaint();
  await figure.until(({ shadowRoot }) => !shadowRoot.querySelector(".armed"));
});

test("a pinch does not paint", async (t) => {
  const figure = await openOnPhone(t);
  const at = await placesOn(figure, "Observed");
  const { touchscreen } = figure.page;
  const fingers = [
    await touchscreen.touchStart(...at(0.45, 0.5)),
    await touchscreen.touchStart(...at(0.55, 0.5)),
  ];
  for (const spread of [0.1, 0.2, 0.3])
    for (const [i, finger] of fingers.entries())
      await finger.move(...at(0.5 + (2 * i - 1) * spread, 0.5));
  for (const finger of fingers) await finger.end();
  assert.deepEqual(await maskOf(figure), blank);
});

test("after “Measure a region”, a drag measures and does not paint", async (t) => {
  const figure = await openOnPhone(t);
  await figure.press("measure");
  await figure.untilText('[name="measure"]', /Now drag/);
  await swipe(figure);
  await figure.until((element) => element.figure.region?.width > 30);
  assert.deepEqual(await maskOf(figure), blank);
});
