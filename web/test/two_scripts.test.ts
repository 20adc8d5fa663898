import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import sirv from "sirv";
import { root } from "../../scripts/shell.js";
import {
  Figure,
  linkTo,
  openBrowser,
  openPage,
  patience,
  scratchFolder,
  serve,
  writeFiles,
} from "./support.js";

// langevin-plane.js alone, and on one page with langevin-lab.js.

const [small, big] = ["langevin-plane.js", "langevin-lab.js"];
const needsBig = /figure needs the script langevin-lab\.js/;
/** The tests themselves fetch a saved file from its blob. */
const policy =
  "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; worker-src blob:; connect-src blob:";

const site = sirv(`${root}dist/site`, { dev: true });
/** Serves the site's files, and as a page whatever the query describes. */
const origin = await serve((request, response) => {
  const query = new URL(request.url, "http://host").searchParams;
  if (!query.has("page")) {
    setTimeout(() => site(request, response), Number(query.get("delay")));
    return;
  }
  response.setHeader("content-security-policy", policy);
  response.setHeader("content-type", "text/html").end(`<!doctype html>${query.get("page")}`);
});
const browser = await openBrowser();

const tagsOf = (...scripts) => scripts.map((file) => `<script src="${file}"></script>`).join("");
const figuresOf = (attributes) =>
  Object.entries(attributes)
    .map(([id, text]) => `<langevin-lab id="${id}" ${text}></langevin-lab>`)
    .join("");
const everyKind = {
  plane: 'chains="200" controls="none"',
  image: 'picture="coins" controls="none"',
  regression: `figure='{"view": "regression", "samples": 2000}' controls="none"`,
  study: 'study="start-ball" from="-1" controls="none"',
};

function open(t, page, options) {
  const viewport = { width: 900, height: 3000 };
  const url = `${origin}/?${new URLSearchParams({ page })}`;
  return openPage(t, browser, url, { viewport, ...options });
}

async function untilShown(page, ids) {
  for (const id of ids) {
    const figure = new Figure(page, `#${id}`);
    await figure.until((lab) => ["running", "paused"].includes(lab.status));
    await figure.until((lab) => lab.shadowRoot.querySelector("canvas")?.width > 0);
    assert.ok((await figure.inked()) > 0.002, id);
  }
}

test("the small script runs built-in and typed targets, with no other request", async (t) => {
  const paths = [];
  const before = (page) =>
    page.on("request", (request) => {
      const { protocol, pathname } = new URL(request.url());
      if (protocol !== "blob:" && pathname !== "/favicon.ico") paths.push(pathname);
    });
  const figures = figuresOf({
    split: `figure='{"distance": "transport", "diagnostics": true}' scheme="implicit auto" chains="300"`,
    typed: 'formula="|x| + |y| + (x^2 + y^2)/2" chains="1"',
  });
  const page = await open(t, tagsOf(small) + figures, { before });
  await untilShown(page, ["split", "typed"]);
  await new Figure(page, "#split").find('[data-shows="diagnostics"] canvas');
  await new Figure(page, "#typed").untilIteration(3);
  assert.deepEqual(paths, ["/", `/${small}`]);
  assert.match(readFileSync(`${root}dist/${small}`, "utf8"), /MIT License/);
});

test("a seed gives the same chains in both scripts", async (t) => {
  const clouds = [];
  for (const script of [small, big]) {
    const figure = new Figure(
      await open(t, tagsOf(script) + figuresOf({ lab: 'paused chains="50" scheme="metropolis"' })),
    );
    await figure.untilStatus("paused");
    for (const iteration of [1, 2, 3]) {
      await figure.press("next");
      await figure.untilIteration(iteration);
    }
    const [name] = await figure.page.$$eval('>>> [name$=".npy"]', (all) => all.map((b) => b.name));
    clouds.push(await figure.save(name));
  }
  assert.deepEqual(clouds[0], clouds[1]);
});

for (const [order, content] of Object.entries({
  "small, then big": tagsOf(small, big) + figuresOf(everyKind),
  "big, then small, and both again": tagsOf(big, small, big, small) + figuresOf(everyKind),
  "small twice, and a big one that is slow to arrive":
    figuresOf(everyKind) + tagsOf(small, small, `${big}?delay=700`),
})) {
  test(`every kind of figure runs without an error: ${order}`, async (t) => {
    await untilShown(await open(t, content), Object.keys(everyKind));
  });
}

test("figures that the small script lacks say so, and start as given once the big one comes", async (t) => {
  const link = linkTo("", { view: "image", picture: "text", seed: 5 }).split("#")[1];
  const figures = { ...everyKind, link: `figure="${link}" controls="none"`, property: "" };
  const page = await open(t, tagsOf(small) + figuresOf(figures), {
    allowed: [needsBig],
    viewport: { width: 900, height: 5000 },
  });
  const [plane, study, property] = ["#plane", "#study", "#property"].map(
    (id) => new Figure(page, id),
  );
  await property.untilIteration(1);
  await page.evaluate(`
    property.figure = { view: "study", study: "start-visits" };
    property.setAttribute("rise", "1.5");
    image.setAttribute("seed", "9")`);
  // The plane that runs on meanwhile is no reason to forget the study.
  await property.type("step", "0.02");
  const lacking = Object.keys(figures).filter((id) => id !== "plane");
  for (const id of lacking) await new Figure(page, `#${id}`).untilError(needsBig);
  assert.deepEqual(await page.$$('>>> [name="default"], .warning'), []);
  await plane.untilIteration(5);
  await page.evaluate('restarts = 0; plane.addEventListener("ready", () => restarts++)');

  await page.addScriptTag({ url: big });
  await untilShown(page, Object.keys(figures));
  const read = (id) => new Figure(page, `#${id}`).read("figure");
  const [image, linked] = [await read("image"), await read("link")];
  assert.deepEqual(
    [image.picture, image.seed, linked.picture, linked.seed],
    ["coins", 9, "text", 5],
  );
  assert.equal((await read("regression")).samples, 2000);
  assert.deepEqual((await read("study")).settings, { from: -1 });
  assert.deepEqual((await read("property")).settings, { rise: 1.5 });
  assert.equal(await page.evaluate("restarts"), 0);

  await page.evaluate('study.setAttribute("from", "2")');
  await study.until((lab) => lab.figure.settings.from === 2);
});

test("settings of a kind that is lacking leave the reader's plane as it is", async (t) => {
  const folder = scratchFolder();
  writeFiles(folder, { "image.json": '{"view": "image"}' });
  const figure = new Figure(
    await open(t, tagsOf(small) + figuresOf({ lab: 'chains="200"' }), { allowed: [needsBig] }),
  );
  await figure.type("step", "0.02");
  await (await figure.control("load")).uploadFile(`${folder}/image.json`);
  await figure.untilError(needsBig);
  await figure.page.addScriptTag({ url: big });
  await figure.untilStatus("running");
  const { view, step } = await figure.read("figure");
  assert.deepEqual([view, step], ["plane", 0.02]);
});

test("a saved page holds the script that its figure needs", async (t) => {
  const figures = figuresOf({ plane: 'chains="200"', regression: 'view="regression"' });
  const page = await open(t, tagsOf(small, big) + figures);
  await untilShown(page, ["plane", "regression"]);
  const folder = scratchFolder();
  const sizeOf = (file) => readFileSync(`${root}dist/${file}`).length;
  for (const [id, script] of [
    ["plane", small],
    ["regression", big],
  ]) {
    await page.bringToFront();
    const saved = await new Figure(page, `#${id}`).save("figure.html");
    assert.ok(Math.abs(saved.length - sizeOf(script)) < 5000, id);
    writeFiles(folder, { [`${id}.html`]: saved });
    await new Figure(await openPage(t, browser, `file://${folder}/${id}.html`)).untilIteration(3);
  }
});

test("the Embed page offers the smaller script where it will do", async (t) => {
  const figure = new Figure(await openPage(t, browser, `${origin}/embed.html?paused`));
  for (const [settings, script] of [
    [{ view: "plane" }, small],
    [{ view: "regression" }, big],
  ]) {
    await figure.page.evaluate(
      `document.querySelector("langevin-lab").figure = ${JSON.stringify(settings)}`,
    );
    await figure.page.waitForFunction(
      `snippet.textContent.startsWith('<script src="${script}">')`,
      patience,
    );
    const link = await figure.page.$eval("#script", ({ href, text }) => ({ href, text }));
    assert.deepEqual(link, { href: `${origin}/${script}`, text: script });
    assert.ok((await fetch(link.href)).ok);
  }
});
