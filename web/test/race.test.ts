import assert from "node:assert/strict";
import { test } from "node:test";
import { openSite } from "./support.js";

const open = await openSite();

test("the race runs the chosen samplers, and the bias decides how far each gets", async (t) => {
  const figure = await open(t, "race.html");
  await figure.choose("problem", "identity");
  for (const name of ["myula", "kinetic", "pmala"]) await figure.press(`samplers-${name}`);
  await figure.type("seconds", "0.5");
  await figure.press("play");
  await figure.untilDone();
  assert.deepEqual(Object.keys(await figure.table("table")), ["Explicit", "P-MALA"]);
  assert.match(await figure.text("tbody"), /★/);

  // The exact squared bias of the explicit scheme at this step is 0.029.
  const ends = await figure.curveEnds("Error over computing time");
  assert.ok(Math.abs(ends["Explicit at 0.064"] - 0.029) < 0.005, JSON.stringify(ends));
  assert.ok(ends["P-MALA at 0.04"] < 0.003);
});

test("every scheme is in the menu, the paper's first, and runs on the plane and on a picture", async (t) => {
  for (const page of ["index.html", "images.html"]) {
    const figure = await open(t, page);
    const names = await (await figure.control("scheme")).evaluate((menu) =>
      [...menu.options].map(({ value }) => value),
    );
    assert.deepEqual(names.slice(0, 3), ["explicit", "implicit", "myula"]);
    for (const name of ["prox-sub", "grad-sub", "pmala", "skrock", "kinetic"]) {
      await figure.choose("scheme", name);
      await figure.untilIteration(3);
      assert.match(await figure.text(".hint:has(cite)"), /\(\d{4}\)/);
    }
    await figure.page.goto("about:blank");
  }
});
