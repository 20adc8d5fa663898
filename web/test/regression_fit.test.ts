import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { prepareTable, readTable } from "langevin-lab";
import { root } from "../../scripts/shell.js";
import { assertNear, lab } from "../../wasm/test/support.js";
import { withArviz } from "./arviz.js";
import { slow } from "./labels.js";
import { openSite, scratchFolder, writeFiles } from "./support.js";

const open = await openSite();
const [facts, prediction] = ["facts", "prediction"].map((name) => `[data-shows="${name}"]`);

async function openWith(t, path) {
  const figure = await open(t, "regression.html");
  await figure.untilIteration(1);
  await figure.edit({ samples: 4000 });
  if (path) await (await figure.control("file")).uploadFile(path);
  return figure;
}

test("it opens on a table with exact zeros, and samples the noise and the weight", async (t) => {
  const figure = await openWith(t);
  await figure.untilDone();
  const rows = await figure.table("estimates");
  const zeros = Object.keys(rows).filter((name) => rows[name][2] === 0);
  assert.deepEqual(zeros, ["Income, $1,000", "Illiteracy, %", "Area, 1,000 sq mi"]);
  // This is the published least-squares slope.
  assertNear(rows["Murders per 100,000"][3], -0.301, 0.001);
  assert.equal(await figure.page.$(">>> .notice.warning"), null);
  assert.match(String(await figure.save("draws.csv")), /^.*,noise__,weight__\r?\n/);
  await figure.choose("scheme", "hmc");
  assert.equal((await figure.read("figure")).model.estimates, "fixed");
});

test("on Engel's data it draws the fit, warns of the spread, and predicts a typed row", async (t) => {
  const figure = await openWith(t, `${root}native_tests/data/engel.csv`);
  await figure.untilText(".notice", /spread of the residuals is unequal/);
  await figure.untilDone();
  await figure.find('[aria-label^="Residuals: observed − predicted against predicted foodexp"]');
  assert.ok((await figure.inked(".residuals .chart")) > 0.01);
  await figure.type("new-0", "1000");
  await figure.untilText(
    prediction,
    /^foodexp should be about 630\. Nine .* between 440 and 820\.$/,
  );
  await figure.type("new-0", "9000");
  await figure.untilText(".prediction .notice", /beyond the table’s range in “income”/);
  assert.doesNotMatch(String(await figure.save("settings.json")), /9000/);
});

test("categories become features, and a response with two values chooses the logistic loss", async (t) => {
  const sites = ["west", "east", "north"];
  const rows = Array.from({ length: 150 }, (_, i) => {
    const [dose, site] = [i % 7, i % 3];
    return [dose, sites[site], dose + 2 * site + 5 * Math.sin(i * i) > 5 ? "yes" : "no"];
  });
  const [folder, text] = [scratchFolder(), [["dose", "site", "cured"], ...rows].join("\n")];
  writeFiles(folder, { "trial.csv": text });
  const figure = await openWith(t, `${folder}/trial.csv`);
  await figure.untilText(facts, /“yes” counts as 1.*base level: “east” in “site”/);
  await figure.untilDone();

  const data = prepareTable(await readTable(Buffer.from(text)), { response: "cured" });
  const run = lab.regression({ ...data, model: { loss: "logistic", estimates: "sampled" } });
  run.advance(2000);
  const estimates = await figure.table("estimates");
  for (const { name, mean } of run.summary().slice(1)) assertNear(estimates[name][0], mean, 0.006);
  await figure.choose("new-1", "west");
  const chance = Math.round(100 * run.predict([[3], [0], [1]])[0].mean);
  await figure.untilText(prediction, new RegExp(`^The chance of cured = yes is ${chance}%`));

  for (const name of ["coefficient-2", "coefficient-3"]) await figure.press(name);
  await figure.find(
    '[aria-label^="Two coefficients together: site: west vs east against site: north"]',
  );
  await figure.choose("response", "0");
  assert.equal((await figure.read("figure")).model.loss, "squared");

  // Settings from before there were categories keep leaving text out.
  figure.allowErrors(/at least one feature/);
  await figure.edit({ categories: false });
  await figure.untilText(facts, /“site”, “cured”\. Each holds text/);
});

test("the documented line reads the saved draws into ArviZ", slow, async (t) => {
  const figure = await openWith(t);
  await figure.untilDone();
  const folder = scratchFolder();
  writeFiles(folder, { "draws.csv": await figure.save("draws.csv") });
  const [, lines] = /```python\n([^`]*)```/.exec(readFileSync(`${root}docs/regression.md`, "utf8"));
  const printing = "print(az.summary(draws, round_to=9).to_json())";
  const theirs = withArviz(lines.replace(/^print.*/m, printing), folder);
  const { names, columns } = await readTable(await figure.save("summary.csv"));
  const ours = (field) => columns[names.indexOf(field)][4];
  assertNear(theirs.mean["Murders per 100,000"], ours("mean"), 1e-6);
  assertNear(theirs.ess_bulk["Murders per 100,000"] / ours("essBulk"), 1, 0.01);
  assert.ok(theirs.mean.noise__ > 0.5);
});
