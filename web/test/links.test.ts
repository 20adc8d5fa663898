import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import fc from "fast-check";
import { importBundled } from "../../scripts/bundle.js";
import { root } from "../../scripts/shell.js";
import { check } from "../../wasm/src/check.js";
import { lab, target } from "../../wasm/test/support.js";
import {
  Figure,
  openSite,
  paperPlane,
  patience,
  scratchFolder,
  withPython,
  writeFiles,
} from "./support.js";

const open = await openSite();
const { planeFigure } = await importBundled("web/src/features/plane/settings.ts");
const { imageFigure } = await importBundled("web/src/features/image/settings.ts");
const checkFigure = (settings) =>
  check("figure", settings.view === "image" ? imageFigure : planeFigure, {
    view: "plane",
    ...settings,
  });
const { fromFile, fromText, toCode, toStored } = await importBundled("web/src/figure/stored.ts");
const frozenFolder = new URL("frozen/", import.meta.url);
const frozen = readdirSync(frozenFolder).flatMap((file) =>
  JSON.parse(readFileSync(new URL(file, frozenFolder), "utf8")),
);

/** Later releases may add fields, but must keep these. */
function assertHolds(actual, expected) {
  if (typeof expected !== "object") return assert.equal(actual, expected);
  for (const [key, value] of Object.entries(expected))
    if (key !== "version") assertHolds(actual[key], value);
}

for (const { name, link, snippet, figure: expected } of frozen) {
  test(`the frozen link and snippet of ${name} open whole`, async (t) => {
    const { page } = await open(t, link);
    const selector = expected.study ? `[study="${expected.study}"]` : "langevin-lab";
    for (const figure of [new Figure(page, selector), new Figure(page)]) {
      await figure.until((element) => ["running", "paused"].includes(element.status));
      assertHolds(await figure.read("figure"), expected);
      await page.$eval(
        "main",
        (main, html) => {
          main.innerHTML = html;
        },
        snippet,
      );
      await page.evaluate("scrollTo(0, 0)");
    }
  });
}

const filesFolder = `${root}web/test/frozen_files`;
for (const { name, link, file, figure: expected } of JSON.parse(
  readFileSync(`${filesFolder}/version-1.json`, "utf8"),
)) {
  test(`the frozen link of ${name} knows its file again, and opens whole`, async (t) => {
    const figure = await open(t, link, { allowed: [/Choose it again/] });
    await (await figure.control("file")).uploadFile(`${filesFolder}/${file}`);
    await figure.untilStatus("paused");
    assertHolds(await figure.read("figure"), expected);
    assert.equal(await figure.page.$('>>> [data-shows="other-file"]'), null);
  });
}

test("any figure survives a link and a file, and a link that is cut short never opens", () => {
  const figures = fc.record({
    target: fc.record({ formula: fc.string({ unit: "grapheme", maxLength: 30 }) }),
    step: fc.double({ min: 1e-9, max: 10, noNaN: true }),
    seed: fc.nat(),
    chains: fc.integer({ min: 1, max: 1e6 }),
  });
  const property = fc.property(figures, fc.nat(), (settings, cut) => {
    const figure = checkFigure(settings);
    const code = toCode(figure);
    assert.deepEqual(checkFigure(fromText(code)), figure);
    assert.throws(() => fromText(code.slice(0, 1 + (cut % (code.length - 1)))), /cut short/);

    const text = JSON.stringify(toStored(figure), null, 2).replaceAll("\n", "\r\n");
    for (const marked of [text, `\ufeff${text}`]) {
      const little = Buffer.from(marked, "utf16le");
      for (const bytes of [Buffer.from(marked), little, Buffer.from(little).swap16()]) {
        assert.deepEqual(checkFigure(fromFile(bytes)), figure);
      }
    }
  });
  fc.assert(property, { seed: 1 });
});

test("a link opens whole through what mail, chat and Markdown do to it", () => {
  const endings = [
    ")",
    "]",
    ">",
    ",",
    '"',
    "/",
    ".",
    "_",
    "**",
    "%20",
    "%20and%20more",
    "?utm_source=a.b",
    "&x=1",
    "=",
    ").",
    "#top",
  ];
  const breaks = [" ", "%20", "%0D%0A", "\n> ", "%0A%3E%20", "=\r\n", "%E2%80%8B", "%2520"];
  const property = fc.property(
    fc.nat(),
    fc.string({ maxLength: 9 }),
    fc.nat(),
    (seed, formula, place) => {
      const figure = checkFigure({ seed, target: { formula } });
      const code = toCode(figure);
      const at = place % code.length;
      const mangled = [
        ...endings.map((ending) => code + ending),
        ...breaks.map((gap) => code.slice(0, at) + gap + code.slice(at)),
        code.replace(".", "%2E"),
        `https://example.org/index.html?a=b#${code}`,
      ];
      for (const text of mangled) assert.deepEqual(checkFigure(fromText(text)), figure, text);
      assert.deepEqual(checkFigure(fromText(JSON.stringify(figure))), figure);
      assert.throws(() => fromText(`${code.slice(0, -3)})`), /cut short/);
      assert.throws(() => fromText(code.slice(1)), /damaged/);
    },
  );
  fc.assert(property, { seed: 1 });
});

test("the page opens a link whose dot is escaped and that has a bracket after it", async (t) => {
  const figure = await open(
    t,
    `index.html#${toCode(checkFigure({ seed: 77 })).replace(".", "%2E")})`,
  );
  await figure.untilIteration(1);
  assert.equal((await figure.read("figure")).seed, 77);
});

test("whatever stands in a field, the figure is accepted within its limits or refused by name", () => {
  const fields = ["plane", "image"].flatMap((view) =>
    Object.keys(checkFigure({ view })).map((field) => [view, field]),
  );
  const property = fc.property(
    fc.constantFrom(...fields),
    fc.oneof(fc.anything(), fc.double()),
    ([view, field], value) => {
      let figure = {};
      try {
        figure = checkFigure({ view, [field]: value });
      } catch (error) {
        return assert.ok(error.message.startsWith(`figure.${field}`), error.message);
      }
      assert.deepEqual(checkFigure(fromText(toCode(figure))), figure);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 2000 });
  assert.throws(() => checkFigure({ chains: 1e9 }), /chains/);
  assert.throws(() => fromText("[".repeat(1e6)), /too long/);
});

test("the address describes the figure, and opening it gives the same run", async (t) => {
  const before = (page) =>
    page.emulateMediaFeatures([{ name: "prefers-reduced-motion", value: "reduce" }]);
  const first = await open(t, paperPlane, { before });
  await first.type("seed", "77");
  await first.type("chains", "50");
  await first.page.waitForFunction(
    `location.hash === "#${toCode(checkFigure({ seed: 77, chains: 50 }))}"`,
    patience,
  );

  // The wrong page hands the link on to the right one.
  const second = await open(t, `images.html${await first.page.evaluate("location.hash")}`, {
    before,
  });
  await second.page.waitForFunction('location.pathname.endsWith("plane.html")', patience);
  await second.untilStatus("paused");
  await second.press("next");
  await second.untilIteration(1);
  const run = lab.plane({
    target,
    sampler: { scheme: "explicit", step: 0.01 },
    chains: 50,
    seed: 77,
  });
  run.advance(1);
  const files = {
    "a.npy": await second.save("explicit.npy"),
    "a.csv": await second.save("explicit.csv"),
  };
  const read = withPython(
    files,
    "[np.load('a.npy').T.tolist(), np.loadtxt('a.csv', np.float32, delimiter=',', skiprows=1).T.tolist()]",
  );
  const { x, y } = run.positions();
  for (const columns of read) assert.deepEqual(columns, [[...x], [...y]]);
});

test("a bad link says what is wrong, as text, and offers the default", async (t) => {
  const markup = `1.${Buffer.from('{"<img src=x>":1}').toString("base64url")}`;
  const cut = toCode(checkFigure({})).slice(0, -9);
  for (const [code, message] of [
    [cut, /cut short/],
    ["2.abc", /newer version/],
    [markup, /<img src=x> is not a known field/],
  ]) {
    const figure = await open(t, `index.html#${code}`);
    await figure.untilError(message);
    assert.equal(await figure.page.$(">>> img"), null);
    await figure.press("default");
    await figure.untilIteration(1);
  }
});

test("settings load after a Windows editor, and a bad file loses nothing", async (t) => {
  const figure = await open(t, paperPlane);
  await figure.type("step", "0.2");
  const edited = (await figure.save("settings.json"))
    .toString()
    .replace("0.2", "0.3")
    .replaceAll("\n", "\r\n");
  const folder = scratchFolder();
  writeFiles(folder, {
    "good.json": Buffer.from(`\ufeff${edited}`, "utf16le"),
    "bad.json": '{"stpe": 1}',
  });
  await (await figure.control("load")).uploadFile(`${folder}/good.json`);
  await figure.until((element) => element.figure.step === 0.3);
  await (await figure.control("load")).uploadFile(`${folder}/bad.json`);
  await figure.untilError(/stpe is not a known field/);
  assert.equal((await figure.read("figure")).step, 0.3);
});

test("Embed shows a snippet and a frame that give the current figure", async (t) => {
  const figure = await open(t, "lessons-kink.html");
  const { page } = figure;
  await figure.type("from", "0.7");
  await figure.until((element) => element.figure.settings.from === 0.7);
  await (await figure.find(".share")).click();
  await page.click(".sharing a");
  await (await page.waitForSelector('#parts [value="tools"]', patience)).click();
  await page.$eval("main", (main) => {
    main.innerHTML =
      main.querySelector("#iframe").textContent + main.querySelector("#snippet").textContent;
  });
  const frame = await (await page.$("iframe")).contentFrame();
  for (const copy of [new Figure(frame), figure]) {
    await copy.until((element) => element.figure?.settings.from === 0.7);
    assert.ok(await (await copy.find(".toolbar")).isHidden());
  }
});
