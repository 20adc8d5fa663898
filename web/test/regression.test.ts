import assert from "node:assert/strict";
import { test } from "node:test";
import { readTable } from "langevin-lab";
import { root } from "../../scripts/shell.js";
import { assertNear, lab, reference } from "../../wasm/test/support.js";
import { slow } from "./labels.js";
import {
  Figure,
  openBrowser,
  openPage,
  openSite,
  patience,
  scratchFolder,
  writeFiles,
} from "./support.js";

const open = await openSite();
const [{ features, response }] = reference("regression");
const facts = '[data-shows="facts"]';

async function openQuick(t) {
  const settings = JSON.stringify({ view: "regression", samples: 2000 });
  const figure = await open(t, `regression.html#1.${Buffer.from(settings).toString("base64url")}`);
  await figure.untilIteration(1);
  return figure;
}

test("a link without a table runs on the stack loss data with fixed estimates, and saves the package's summary and draws", async (t) => {
  const figure = await openQuick(t);
  await figure.untilDone();
  const run = lab.regression({ features, response });
  run.advance(1500);
  const [mean, , lasso, leastSquares] = (await figure.table("estimates"))["Air flow"];
  assertNear(mean, run.summary()[1].mean, 0.005);
  assertNear(lasso, run.mostProbable()[1], 0.005);
  assertNear(leastSquares, 0.7156, 0.005);
  assert.ok((await figure.inked(".coefficient")) > 0.03);

  const summary = await readTable(await figure.save("summary.csv"));
  assert.deepEqual(
    [...summary.columns[summary.names.indexOf("q95")]],
    run.summary().map(({ q95 }) => q95),
  );
  const draws = await readTable(await figure.save("draws.csv"));
  assert.equal(draws.names[5], "Acid concentration");
  assert.deepEqual(
    [...draws.columns[5]],
    run.draws()[3].flatMap((chain) => [...chain]),
  );
});

test("the weight snaps the point estimate to 0 but not the posterior, and two clicks choose the cloud", async (t) => {
  const figure = await openQuick(t);
  await (await figure.find('[type="range"][aria-label="Weight"]')).focus();
  await figure.page.keyboard.press("End");
  await figure.until((element) => element.figure.model.weight > 10 && element.status === "paused");
  const rows = await figure.table("estimates");
  assert.deepEqual(
    Object.values(rows)
      .slice(1)
      .map(([, , lasso]) => lasso),
    [0, 0, 0],
  );
  assert.ok(rows["Air flow"][0] > 0.01);

  for (const name of ["coefficient-2", "coefficient-1"]) await figure.press(name);
  await figure.find(
    '[aria-label^="Two coefficients together: Air flow against Water temperature"]',
  );
  assert.equal(await figure.read("status"), "paused");
});

test("a wide table shows its strongest columns first, and says when few rows are left", async (t) => {
  const wave = (row, column) => Math.sin(row * row * (column + 1) + column);
  const names = ["Patient ID", "rare", ...Array.from({ length: 9 }, (_, i) => `g${i}`), "y"];
  const rows = Array.from({ length: 60 }, (_, row) => {
    const genes = names.slice(2, -1).map((_, column) => wave(row, column));
    return [
      row + 1,
      row < 20 ? wave(row, 20) : "",
      ...genes,
      9 * genes[7] - 5 * genes[4] + wave(row, 30),
    ];
  });
  const folder = scratchFolder();
  writeFiles(folder, { "wide.csv": [names, ...rows].join("\n") });
  const figure = await openQuick(t);
  await (await figure.control("file")).uploadFile(`${folder}/wide.csv`);
  await figure.untilText(facts, /^60 rows are used.*“Patient ID”.*“rare”\. It is empty in most/);
  await figure.find('[aria-label^="Two coefficients together: g4 against g7"]');
  assert.equal(await figure.text(".coefficients > button"), "g7");
  await figure.press("feature-1");
  await figure.untilText(".notice", /^Only 20 of 60 rows .* “rare”/);
  await figure.choose("response", "2");
  assert.ok(!(await figure.read("figure")).features.includes(0));
});

test("an own table says what was left out, keeps its names as text, and is saved only in a page", async (t) => {
  const names = ["id", "=1+1", "<img src=x>", "town", "flat", "typo", "y"];
  const rows = response.map((y, i) => [
    i + 1,
    features[0][i] / 8,
    i === 4 ? "" : features[1][i],
    "Ulm",
    7,
    i === 2 ? "1o" : i ** 2,
    y,
  ]);
  const text = [["A title"], names, ...rows]
    .map((row) => row.join("\t").replaceAll(".", ","))
    .join("\r\n");
  const figure = await openQuick(t);
  const requests = [];
  figure.page.on(
    "request",
    (request) => /^(blob|data):|icon/.test(request.url()) || requests.push(request.url()),
  );
  await figure.page.evaluate((pasted) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", pasted);
    document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  }, text);
  await figure.untilText(facts, /^20 rows are used/);
  for (const part of [
    /title or a note: row 1/,
    /row 7\. Values are missing there, in “<img src=x>”/,
    /“id”\. It seems to number/,
    /“town”, “flat”\. Each has only one/,
    /“typo”\. Row 5, column 6 holds "1o"/,
  ])
    assert.match(await figure.text(facts), part);
  await figure.untilStatus("paused");
  const estimates = await figure.table("estimates");
  assert.deepEqual(Object.keys(estimates), ["Intercept", "=1+1", "<img src=x>"]);
  assert.equal(await figure.page.$(">>> img"), null);
  assert.match(String(await figure.save("summary.csv")), /\n'=1\+1,/);
  assert.doesNotMatch(String(await figure.save("settings.json")), /img|1\+1/);
  assert.deepEqual(requests, []);

  const folder = scratchFolder();
  writeFiles(folder, {
    "page.html": await figure.save("figure.html"),
    "bad.csv": "a,b\n1,2,3\n",
    "wide.csv": "a,b,c\n1,5,2\n2,3,4\n4,4,7\n",
  });
  const copy = new Figure(await openPage(t, await openBrowser(), `file://${folder}/page.html`));
  await copy.untilDone();
  assert.deepEqual(await copy.table("estimates"), estimates);

  await figure.page.bringToFront();
  await (await figure.control("file")).uploadFile(`${folder}/bad.csv`);
  await figure.untilError(/^bad.csv: Row 2, column 3/);
  assert.deepEqual(await figure.table("estimates"), estimates);
  await figure.press("feature-2");
  await figure.untilText(facts, /^21 rows are used/);

  figure.allowErrors(/noise must be given/);
  await (await figure.control("file")).uploadFile(`${folder}/wide.csv`);
  await figure.untilText('[data-shows="estimates"] th', /^b$/);
  await figure.choose("estimates", "fixed");
  await figure.untilError(/^The noise must be given.*3 rows and 2 features/);
  await figure.type("noise", "0.5");
  await figure.untilDone();
});

test(
  "a large table is saved whole in a page, and its slow start is ended when it is left",
  slow,
  async (t) => {
    const cell = (row, column) => Math.sin(row * row * (column + 1) + column).toFixed(3);
    const rows = Array.from({ length: 30_000 }, (_, row) =>
      Array.from({ length: 61 }, (_, column) => cell(row, column)),
    );
    const [folder, text] = [scratchFolder(), rows.join("\n")];
    writeFiles(folder, { "large.csv": text });
    const figure = await openQuick(t);
    await figure.edit({ model: { loss: "absolute" } });
    await figure.untilIteration(1);
    await figure.page.evaluate(() => {
      const { postMessage } = Worker.prototype;
      Worker.prototype.postMessage = function (message) {
        postMessage.call(this, message);
        if (!(message.settings?.selection?.features.length > 50)) return;
        globalThis.outcome = "at work";
        this.addEventListener("message", () => Object.assign(globalThis, { outcome: "answered" }));
        this.terminate = () => {
          Worker.prototype.terminate.call(this);
          if (globalThis.outcome === "at work") globalThis.outcome = "ended";
        };
      };
    });
    await (await figure.control("file")).uploadFile(`${folder}/large.csv`);
    await figure.page.waitForFunction("globalThis.outcome", patience);
    await figure.choose("table", "stackloss");
    await figure.untilText('[data-shows="estimates"] th', /Air flow/);
    assert.equal(await figure.page.evaluate("outcome"), "ended");

    await figure.choose("table", "own");
    const [, attachment] = /attachment">([\w+/=]*)</.exec(await figure.save("figure.html"));
    assert.ok(String(Buffer.from(attachment, "base64")) === text);
  },
);

test("row numbers and a feature that is constant but for rounding are left out, and guesses are shown", async (t) => {
  const rows = response.map((y, i) => [
    i + 1,
    i % 2 ? 0.3 : 0.1 + 0.2,
    i === 3 ? "?" : features[0][i],
    y,
  ]);
  const folder = scratchFolder();
  writeFiles(folder, {
    "odd.txt": [["rownames", "flat", "air", "y"], ...rows].map((row) => row.join(" ")).join("\n"),
  });
  const figure = await openQuick(t);
  await (await figure.control("file")).uploadFile(`${folder}/odd.txt`);
  await figure.untilText(facts, /^20 rows are used.*"\?".*“rownames”.*“flat”.*apart from rounding/);
  await figure.untilDone();
  assert.deepEqual(Object.keys(await figure.table("estimates")), ["Intercept", "air"]);

  figure.allowErrors(/noise must be given/);
  await (await figure.control("file")).uploadFile(`${root}native_tests/data/tables/workbook.xlsx`);
  await figure.untilText("option", /^workbook.xlsx/);
});

test("a scheme that needs a smooth loss is refused by its label", async (t) => {
  const figure = await openQuick(t);
  figure.allowErrors(/smooth loss/);
  await figure.edit({ scheme: "myula", model: { loss: "absolute" } });
  await figure.untilError(/^MYULA needs a smooth loss and the lasso prior/);
  await figure.choose("loss", "squared");
  await figure.untilDone();
});
