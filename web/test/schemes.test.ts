import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { readPicture } from "langevin-lab";
import { root } from "../../scripts/shell.js";
import { assertNear, lab, target } from "../../wasm/test/support.js";
import { pictureSchemes, schemes } from "../src/ui/schemes.js";
import { slow } from "./labels.js";
import { denoising, openSite, paperPlane } from "./support.js";

// The core's tests vouch for each scheme's law. These check that the page runs the same chains.

const open = await openSite();

/** Values for the page's fields, by scheme. */
const tuning = {
  myula: { smoothing: 0.3 },
  skrock: { skrockSmoothing: 0.2, stages: 3 },
  kinetic: { friction: 9 },
  hmc: { leaps: 3 },
  "primal-dual": { dualStep: 2 },
  tempering: { temperatures: 3 },
  tweedie: { tweedieSmoothing: 0.3 },
};

const forPictures = ["overrelaxed"];
const withFixedStep = [
  "hmc",
  "primal-dual",
  "random-walk",
  "nuts",
  "tempering",
  "proximal",
  "split-gibbs",
];

async function schemesInMenu(figure) {
  const menu = await figure.control("scheme");
  return menu.evaluate(({ options }) => [...options].map(({ value }) => value));
}

/** Sets the scheme and every setting that it has, and returns the same as the package's sampler. */
async function chooseScheme(figure, scheme, step) {
  await figure.choose("scheme", scheme);
  const { source } = schemes[scheme];
  if (source) await figure.untilText(".hint cite", new RegExp(source.replace(/[()]/g, ".")));
  const steps = withFixedStep.includes(scheme) ? { step } : { step, halvedAfter: 4 };
  const fields = ["auto", "gibbs", ...forPictures].includes(scheme)
    ? {}
    : { ...steps, ...tuning[scheme] };
  for (const [name, value] of Object.entries(fields)) await figure.type(name, value);
  const { skrockSmoothing, tweedieSmoothing, ...settings } = fields;
  return { scheme, smoothing: skrockSmoothing ?? tweedieSmoothing, ...settings };
}

test(
  "every scheme of the plane's menu, with all its settings, gives the package's chains",
  slow,
  async (t) => {
    const figure = await open(t, paperPlane);
    await figure.untilIteration(1);
    await figure.press("pause");
    const names = await schemesInMenu(figure);
    assert.deepEqual(
      names,
      Object.keys(schemes).filter((name) => !forPictures.includes(name)),
    );
    assert.deepEqual(names.slice(0, 3), ["explicit", "implicit", "myula"]);
    await figure.find('optgroup[label="The textbook’s"] [value="hmc"]');
    for (const scheme of names.filter((name) => name !== "rule")) {
      const run = lab.plane({ target, sampler: await chooseScheme(figure, scheme, 0.2) });
      run.advance(3);
      await figure.until((element) => element.status === "paused" && element.iteration === 0);
      for (const _ of [1, 2, 3]) await figure.press("next");
      await figure.untilIteration(3);
      const shown = (await figure.table("moments"))[
        scheme === "gibbs" ? "Gibbs" : schemes[scheme].label
      ];
      const { mean, covariance } = run.moments();
      for (const [i, value] of [...mean, covariance[0][0], covariance[1][1]].entries())
        assertNear(shown[i], value, 5.2e-4, scheme);
    }
  },
);

test(
  "every scheme of the images' menu, with all its settings, gives the package's mean",
  slow,
  async (t) => {
    const observed = await readPicture(readFileSync(`${root}web/src/shared/samples/text.png`));
    const figure = await open(t, denoising);
    await figure.page.$eval("langevin-lab", (element) => {
      element.figure = {
        view: "image",
        picture: "text",
        mode: "observed",
        chains: 1,
        burnIn: 2,
        samples: 9,
      };
    });
    const names = await schemesInMenu(figure);
    assert.deepEqual(names, pictureSchemes);
    for (const [i, scheme] of names.entries()) {
      const sampler = await chooseScheme(figure, scheme, scheme === "kinetic" ? 0.003 : 1e-7);
      // A count of its own tells this run from the last.
      await figure.type("samples", 10 + i);
      await figure.untilText(
        '[data-shows="progress"]',
        new RegExp(`^\\s*${10 + i} samples.*done in`),
      );
      const run = lab.image({ observed, model: { noise: 0.05, weight: 30 }, sampler, burnIn: 2 });
      run.advance(12 + i);
      const { pixels } = await readPicture(await figure.save("mean.npy"));
      assert.ok(
        run.mean().every((value, at) => Math.abs(value - pixels[at]) < 1e-7),
        scheme,
      );
    }
  },
);
