import assert from "node:assert/strict";
import { test } from "node:test";
import { root } from "../../scripts/shell.js";
import { assertNear } from "../../wasm/test/support.js";
import { slow } from "./labels.js";
import { denoising, linkTo, openSite } from "./support.js";

const open = await openSite();
const short = { view: "image", scheme: "auto", burnIn: 200, samples: 3000, estimateWeight: true };

async function upload(figure, control, name) {
  await (await figure.control(control)).uploadFile(`${root}native_tests/data/photos/${name}`);
}

async function openObservation(t, name) {
  const figure = await open(t, linkTo("images", { ...short, mode: "observed" }, ""));
  await upload(figure, "file", name);
  await figure.untilText('[data-shows="facts"]', /noise is estimated/);
  return figure;
}

test("on a JPEG the shared noise is named, no interval is called 90%, and no spot is judged", async (t) => {
  const figure = await openObservation(t, "flat_compressed.jpg");
  await figure.untilText(".warning", /share their noise/);
  await figure.edit({ region: { left: 20, top: 20, width: 4, height: 4 } });
  await figure.untilText('[data-shows="region"]', /rough interval.*cannot tell a spot from chance/);
  assert.match(await figure.text('[data-shows="region"]'), /flattens small spots.*picked by eye/);
  await figure.untilText(".figure", /the model does not fit this picture, so more/);
  assert.doesNotMatch(await figure.visibleText(), /90%|really is|Yes\./);
});

test("an observation's blur opens with open edges, under which its noise is measured anew", async (t) => {
  const figure = await openObservation(t, "crop_blurred.npy");
  await figure.page.$eval("langevin-lab", (element) => element.pause());
  await figure.press("task-deblur");
  await upload(figure, "kernel", "crop_kernel.npy");
  await figure.until(({ figure: { operator } }) => operator.width === 9);
  assert.equal((await figure.read("figure")).operator.boundary, "open");
  await figure.untilText('[data-shows="facts"]', /estimated at 0\.002.*reaches beyond the frame/);
  await figure.type("noise", "0.05");
  await figure.press("use-noise");
  assertNear((await figure.read("figure")).model.noise, 0.002, 0.0006);
});

test(
  "TV is one click from the opening prior, and restores the sample less well",
  slow,
  async (t) => {
    const figure = await open(t, denoising);
    await figure.edit({ samples: 1000 });
    const psnrs = [];
    for (const prior of ["second-order", "log", "tv"]) {
      await figure.press(`prior-${prior}`);
      await figure.find(`[name="prior-${prior}"][aria-pressed="true"]`);
      await figure.untilDone();
      psnrs.push(await figure.number("mean-psnr"));
    }
    assert.ok(psnrs[0] > psnrs[1] + 0.3 && psnrs[1] > psnrs[2] + 0.5, String(psnrs));
  },
);

test("CT, low light and speckles each restore their sample, with no warning", slow, async (t) => {
  const figure = await open(t, linkTo("images", short, ""));
  for (const [task, least] of [
    ["ct", 34],
    ["dark", 27],
    ["speckles", 25],
  ]) {
    await figure.press(`task-${task}`);
    await figure.find(`[name="task-${task}"][aria-pressed="true"]`);
    await figure.untilText(".figure", /Yes\. The chains agree|Probably\. The chain/);
    assert.ok((await figure.number("mean-psnr")) > least, task);
    assert.ok((await figure.number("coverage")) >= 85, task);
    assert.equal(await figure.page.$(">>> .warning"), null, task);
  }
});

test(
  "a wide hole is tested on copies of it, which hold less than they promise",
  slow,
  async (t) => {
    const figure = await open(t, linkTo("images", short, ""));
    await figure.press("task-fill");
    const share = await figure.number("holes");
    assert.ok(share > 50 && share < 90, String(share));
  },
);
