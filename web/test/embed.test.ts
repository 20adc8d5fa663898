import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { root } from "../../scripts/shell.js";
import { slow } from "./labels.js";
import {
  Figure,
  openBrowser,
  openPage,
  patience,
  scratchFolder,
  serve,
  writeFiles,
} from "./support.js";

const script = readFileSync(`${root}dist/langevin-lab.js`);
const tag =
  '<langevin-lab formula="|x| + |y| + (x^2 + y^2)/2" scheme="explicit" step="0.05"></langevin-lab>';
const strict = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; worker-src blob:";
const documentOf = (body, source = "langevin-lab.js") =>
  `<!doctype html>${source && `<script src="${source}"></script>`}${body}`;

/** Serves the script, and as a page whatever the query describes. No charset is declared. */
function host(request, response) {
  const { pathname, searchParams: query } = new URL(request.url, "http://host");
  if (pathname === "/langevin-lab.js")
    return response.setHeader("content-type", "text/javascript").end(script);
  if (query.get("policy")) response.setHeader("content-security-policy", query.get("policy"));
  response.setHeader("content-type", "text/html").end(query.get("page") ?? "");
}
const [origin, otherOrigin] = [await serve(host), await serve(host)];
const chromium = await openBrowser();

async function open(t, body, { policy = "", source, browser = chromium, ...options } = {}) {
  const query = new URLSearchParams({ page: documentOf(body, source), policy });
  return new Figure(await openPage(t, browser, `${origin}/?${query}`, options));
}

test("the scripts are pure ASCII, and run in a page of any encoding", async (t) => {
  for (const file of ["langevin-lab.js", "langevin-plane.js", "index.js", "site/site.js"])
    assert.equal(
      readFileSync(`${root}dist/${file}`).findIndex((byte) => byte > 127),
      -1,
      file,
    );
  for (const charset of ["gbk", "big5", "shift_jis", "windows-1252"]) {
    const page = `<meta charset="${charset}"><script src="langevin-lab.js"></script><langevin-lab view="regression"></langevin-lab>`;
    const figure = await open(t, page, { source: "" });
    await figure.untilText("caption", /the table’s own units/);
  }
});

test("the script carries its notices", () => {
  for (const name of [
    "MIT License",
    "Eigen",
    "Highway",
    "LEMON",
    "lit-html",
    "d3-contour",
    "Lav Varshney",
  ]) {
    assert.ok(script.includes(name), name);
  }
});

test("two lines run under a strict policy, with no other request and no violation", async (t) => {
  const requests = [];
  const before = async (page) => {
    page.on("request", (request) => requests.push(new URL(request.url())));
    await page.evaluateOnNewDocument(
      'addEventListener("securitypolicyviolation", (e) => { throw new Error(e.violatedDirective) })',
    );
  };
  const viewport = { width: 1000, height: 2500 };
  const figure = await open(t, `${tag}<langevin-lab picture="coins"></langevin-lab>`, {
    policy: strict,
    before,
    viewport,
  });
  await figure.untilIteration(5);
  await new Figure(figure.page, "[picture]").untilIteration(5);
  assert.equal(await figure.text('[aria-hidden="true"]:has(+ [type="range"])'), "Step τ");
  const paths = requests
    .filter(({ protocol }) => protocol !== "blob:")
    .map(({ pathname }) => pathname);
  assert.deepEqual(
    paths.filter((path) => path !== "/favicon.ico"),
    ["/", "/langevin-lab.js"],
  );
});

test("it runs from a second origin, and when loaded twice", async (t) => {
  const source = `${otherOrigin}/langevin-lab.js`;
  await (await open(t, `${tag}<script src="${source}"></script>`, { source })).untilIteration(5);
});

test("the embed and the site run from file://, in Chromium and Firefox", async (t) => {
  const folder = scratchFolder();
  writeFiles(folder, { "langevin-lab.js": script, "page.html": documentOf(tag) });
  const firefox = await openBrowser("firefox");
  const site = `${root}dist/site`;
  for (const browser of [chromium, firefox]) {
    for (const path of [`${folder}/page.html`, `${site}/index.html`, `${site}/images.html`]) {
      const figure = new Figure(await openPage(t, browser, `file://${path}`));
      await figure.untilIteration(10);
      assert.ok((await figure.inked()) > 0.02);
      await figure.page.goto("about:blank");
    }
  }
  await (await open(t, tag, { policy: strict, browser: firefox })).untilIteration(5);
  const blocked = await open(t, tag, {
    policy: strict.replace(" 'wasm-unsafe-eval'", ""),
    browser: firefox,
  });
  await blocked.untilError(/'wasm-unsafe-eval'/);
});

test("where a policy or an old browser stops it, the figure says what is missing", async (t) => {
  const noWasm = await open(t, tag, { policy: strict.replace(" 'wasm-unsafe-eval'", "") });
  await noWasm.untilError(/needs 'wasm-unsafe-eval'/);
  const noWorker = await open(t, tag, {
    policy: strict.replace("blob:", "'none'"),
    allowed: [/Content Security Policy/],
  });
  await noWorker.untilError(/needs worker-src blob:/);
  const before = (page) =>
    page.evaluateOnNewDocument("delete Document.prototype.adoptedStyleSheets");
  const old = await open(t, tag, { before, allowed: [/this browser lacks/] });
  assert.match(await old.read("textContent"), /this browser lacks.*Safari 16.4/);
});

test("it has methods and events, and names a wrong attribute as text", async (t) => {
  const listen =
    'told = []; for (const type of ["ready", "error"]) lab.addEventListener(type, (e) => told.push(e.detail?.message ?? type))';
  const figure = await open(
    t,
    `<langevin-lab id="lab" paused start="3 4" controls="play"></langevin-lab><script>${listen}</script>`,
  );
  const { page } = figure;
  await figure.untilStatus("paused");
  assert.deepEqual((await figure.read("figure")).start, [3, 4]);
  assert.ok(await (await figure.control("play")).isVisible());
  assert.ok(await (await figure.control("step")).isHidden());
  await page.evaluate("lab.play()");
  await figure.untilIteration(3);
  await page.evaluate("lab.pause(); lab.restart()");
  await figure.until((lab) => lab.iteration === 0 && lab.status === "paused");

  await page.evaluate('lab.setAttribute("scheme", "<img src=x>")');
  await figure.untilError(/^scheme must be one of .*"<img"/);
  assert.deepEqual(await page.evaluate("told"), ["ready", await figure.text(".error")]);
});

test("the property is taken early or late, in any form, and attributes change only their part", async (t) => {
  const formula = "x^2 + y^4";
  const early = `<script>lab.figure = { target: { formula: "${formula}" }, seed: 7 }</script>`;
  const figure = await open(
    t,
    `<langevin-lab id="lab" chains="50"></langevin-lab>${early}<script src="langevin-lab.js"></script>`,
    { source: "" },
  );
  const { page } = figure;
  const settings = async () => {
    const { target, seed, step, chains } = await figure.read("figure");
    return [target.formula, seed, step, chains];
  };
  await figure.untilIteration(1);
  assert.deepEqual(await settings(), [formula, 7, 0.01, 10_000]);
  await page.evaluate('lab.setAttribute("step", "0.02")');
  assert.deepEqual(await settings(), [formula, 7, 0.02, 10_000]);
  await page.evaluate('lab.setAttribute("picture", "coins")');
  assert.equal((await figure.read("figure")).picture, "coins");

  const json = JSON.stringify({ target: { formula }, seed: 8 });
  for (const text of [json, `1.${Buffer.from(json).toString("base64url")}`]) {
    await page.evaluate(`lab.figure = {}; lab.figure = ${JSON.stringify(text)}`);
    assert.deepEqual(await settings(), [formula, 8, 0.01, 10_000]);
  }
});

test("moved within its page or into another, it keeps its run and its styles", async (t) => {
  const figure = await open(t, `<iframe width="900" height="800"></iframe><p></p>${tag}`, {
    viewport: { width: 1000, height: 2000 },
  });
  const { page } = figure;
  await figure.untilIteration(10);
  await figure.press("pause");
  await figure.untilStatus("paused");
  const before = await figure.read("iteration");
  await page.evaluate(
    'lab = document.querySelector("langevin-lab"); restarts = []; lab.addEventListener("ready", () => restarts.push(lab.iteration)); document.querySelector("p").append(lab)',
  );
  await page.evaluate("new Promise((resolve) => setTimeout(resolve, 100))");
  await page.evaluate("frames[0].document.body.append(lab)");

  await page.evaluate("lab.play()");
  await page.waitForFunction(
    `Number(lab.shadowRoot.querySelector('[data-shows="iteration"]').textContent) > ${before + 5}`,
    patience,
  );
  assert.deepEqual(await page.evaluate("restarts"), []);
  const display = "getComputedStyle(lab.shadowRoot.querySelector('button')).display";
  assert.equal(await page.evaluate(display), "flex");
  await page.evaluate('frames[0].frameElement.width = "500"');
  await page.waitForFunction("lab.shadowRoot.querySelector('canvas').width <= 500", patience);
});

test("a misspelt attribute is named, and a page's own attributes are left alone", async (t) => {
  const figure = await open(
    t,
    '<langevin-lab id="lab" shceme="implicit" height="300" data-v-1 x-cloak markdown></langevin-lab>',
  );
  const warnings = () =>
    figure.page.$$eval(">>> .warning", (all) =>
      all.map((each) => each.textContent).filter((text) => /attribute/.test(text)),
    );
  await figure.untilIteration(1);
  assert.deepEqual(await warnings(), [
    "The attribute “shceme” is not known, and is ignored. Did you mean “scheme”?",
  ]);
  await figure.page.evaluate('lab.removeAttribute("shceme"); lab.setAttribute("burnIn", "5")');
  await figure.untilText(".warning", /“burnin”.*inside the attribute “figure”/);
  assert.equal((await warnings()).length, 1);
});

test("a setting that has no effect is named, and a mended attribute is no error", async (t) => {
  const figure = await open(
    t,
    '<langevin-lab id="lab" paused theme="night" barrier="3" controls="foo"></langevin-lab>',
    { allowed: [/"foo"/] },
  );
  await figure.untilError(/^controls must be/);
  await figure.untilText(".warning", /^The theme “night” is ignored/);
  await figure.untilText(".warning", /“barrier” does not apply to this figure/);
  await figure.page.evaluate('lab.setAttribute("controls", "play")');
  await figure.untilStatus("paused");
  for (const [settings, warning] of [
    [{ view: "regression", pair: [0, 7] }, /^The pair \[0, 7\] is not two of the features/],
    [{ view: "image", pixel: [500, 3] }, /^The pixel \(500, 3\) lies outside/],
    [{ view: "image", region: { left: 150, top: 0, width: 50, height: 5 } }, /^The region reaches/],
  ]) {
    await figure.page.evaluate(`lab.figure = ${JSON.stringify(settings)}`);
    await figure.untilText(".warning", warning);
  }
});

test("it is a good guest: theme, styles, visibility, scrolling and keys", async (t) => {
  const styles =
    "<style>button, canvas { display: none } body { font: 60px cursive; text-transform: uppercase }</style>";
  const figure = await open(
    t,
    `${styles}<div style="height: 3000px"></div>${tag}<div style="height: 3000px"></div>`,
  );
  const { page } = figure;
  const frames = (count) =>
    page.evaluate(
      `(async () => { for (let i = 0; i < ${count}; i++) await new Promise(requestAnimationFrame) })()`,
    );
  await frames(20);
  assert.deepEqual([await figure.read("status"), page.workers().length], ["loading", 0]);

  await page.evaluate("scrollTo(0, 3000)");
  await figure.untilIteration(3);
  const button = await figure.control("pause");
  assert.equal(
    await button.evaluate(
      (b) => `${getComputedStyle(b).display} ${getComputedStyle(b).textTransform}`,
    ),
    "flex none",
  );
  assert.equal(
    await page.evaluate("document.styleSheets.length + document.adoptedStyleSheets.length"),
    1,
  );
  await page.evaluate('document.body.style.color = "oklch(0.9 0 0)"');
  await figure.find(".figure.dark");

  await (await figure.find(".figure")).focus();
  await page.keyboard.press("ArrowDown");
  await page.waitForFunction("scrollY === 3040", patience);
  await page.mouse.move(300, 300);
  await page.mouse.wheel({ deltaY: 2000 });
  await figure.untilStatus("paused");
  await frames(10);
  const iteration = await figure.read("iteration");
  await frames(20);
  assert.equal(await figure.read("iteration"), iteration);
});

test("twenty figures share a few workers and one compiled module", async (t) => {
  const spy =
    "compiled = 0; const { compile } = WebAssembly; WebAssembly.compile = (bytes) => (compiled++, compile(bytes))";
  const one =
    '<langevin-lab chains="200" controls="none" style="width: 240px; float: left"></langevin-lab>';
  const options = {
    before: (page) => page.evaluateOnNewDocument(spy),
    viewport: { width: 1280, height: 2000 },
  };
  const { page } = await open(t, one.repeat(20), options);
  await page.waitForFunction(
    '[...document.querySelectorAll("langevin-lab")].every((lab) => lab.iteration > 3)',
    patience,
  );
  assert.ok(page.workers().length <= 4);
  assert.equal(await page.evaluate("compiled"), 1);
});

test("adding and removing a figure 200 times leaves workers and memory flat", slow, async (t) => {
  // Each run takes 1.6 MB in a worker, so runs that leaked would add 300 MB to its memory.
  const spy = `const { createObjectURL } = URL; URL.createObjectURL = (blob) => createObjectURL(new Blob([
    "const { instantiate } = WebAssembly; WebAssembly.instantiate = async (...all) => { const instance = await instantiate(...all); self.memory = Object.values(instance.exports).find((each) => each instanceof WebAssembly.Memory); return instance };",
    blob], { type: blob.type }))`;
  const { page } = await open(t, "", { before: (each) => each.evaluateOnNewDocument(spy) });
  const cycle = async (times) => {
    await page.evaluate(`(async () => {
      for (let i = 0; i < ${times}; i++) {
        document.body.innerHTML = '<langevin-lab chains="100000" scheme="metropolis" controls="none" style="width: 200px"></langevin-lab>';
        await new Promise((resolve) => document.body.firstChild.addEventListener("ready", resolve));
      }
      document.body.replaceChildren();
    })()`);
    const sizes = await Promise.all(
      page.workers().map((worker) => worker.evaluate("memory.buffer.byteLength")),
    );
    // The last figures are still held by the frames that they asked for, and the page's nodes
    // go only in a collection after that of their wrappers.
    const session = await page.createCDPSession();
    for (let round = 0; round < 3; round++) {
      await page.evaluate("new Promise(requestAnimationFrame)");
      await session.send("HeapProfiler.collectGarbage");
    }
    return { ...(await page.metrics()), workers: sizes.length, largest: Math.max(...sizes) };
  };
  const [early, late] = [await cycle(20), await cycle(180)];
  assert.ok(late.workers >= 1 && late.workers <= 4);
  assert.ok(late.largest < early.largest + 8e6, `${early.largest} became ${late.largest}`);
  assert.ok(
    late.JSHeapUsedSize < early.JSHeapUsedSize + 2e6,
    `${early.JSHeapUsedSize} became ${late.JSHeapUsedSize}`,
  );
  assert.ok(late.Nodes < early.Nodes + 1000, `${early.Nodes} nodes became ${late.Nodes}`);
  while (page.workers().length > 0)
    await new Promise((resolve) => page.once("workerdestroyed", resolve));
});
