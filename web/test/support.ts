import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { after } from "node:test";
import sirv from "sirv";
import { launch, listen } from "../../scripts/browser.js";
import { python, root } from "../../scripts/shell.js";
import { bestDenoising } from "../src/shared/exact_run.js";
import { plainNumber } from "../src/support/format.js";
import { ErrorWatch } from "./error_watch.js";

export const patience = { timeout: Number(process.env.PATIENCE ?? 150_000), polling: 50 };

/** Works one <langevin-lab> through its controls, as a visitor would. */
export class Figure {
  constructor(page, selector = "langevin-lab") {
    this.page = page;
    this.selector = selector;
  }

  find(part) {
    return ErrorWatch.of(this.page).guard((signal) =>
      this.page.waitForSelector(`${this.selector} >>> ${part}`, { ...patience, signal }),
    );
  }

  read(property) {
    return this.page.$eval(this.selector, (figure, name) => figure[name], property);
  }

  /** Waits until `condition(element, value)` holds in the page, and has been drawn. */
  async until(condition, value) {
    const element = await this.page.waitForSelector(this.selector);
    await ErrorWatch.of(this.page).guard((signal) =>
      this.page.waitForFunction(condition, { ...patience, signal }, element, value),
    );
    await this.page.evaluate(() => new Promise(requestAnimationFrame));
  }

  untilStatus(status) {
    return this.until((figure, wanted) => figure.status === wanted, status);
  }

  untilIteration(iteration) {
    return this.until(
      (figure, least) => ["running", "paused"].includes(figure.status) && figure.iteration >= least,
      iteration,
    );
  }

  /** Lets the page report errors that match. Any other error fails the test. */
  allowErrors(pattern) {
    ErrorWatch.of(this.page).expect(pattern);
  }

  /** Waits for an error that the test has brought about. */
  untilError(pattern, part = ".error") {
    this.allowErrors(pattern);
    return this.untilText(part, pattern);
  }

  async untilText(part, pattern) {
    await this.until(
      (figure, [inner, source]) =>
        [...figure.shadowRoot.querySelectorAll(inner)].some((element) =>
          new RegExp(source).test(element.textContent.replace(/\s+/g, " ")),
        ),
      [part, pattern.source],
    );
  }

  async control(name) {
    const control = await this.find(`[name="${name}"]`);
    await control.evaluate((element) => element.closest("details")?.setAttribute("open", ""));
    return control;
  }

  async press(name) {
    await (await this.control(name)).click();
  }

  async choose(name, value) {
    assert.deepEqual(await (await this.control(name)).select(value), [value]);
  }

  async type(name, text) {
    const field = await this.control(name);
    await field.focus();
    await field.evaluate((element) => element.select());
    await field.type(`${text}\n`);
  }

  async text(part) {
    return (await this.find(part)).evaluate((element) => element.textContent.trim());
  }

  async number(shows) {
    return shownNumber(await this.text(`[data-shows="${shows}"]`));
  }

  /** The numbers of a table, by the label of their row. */
  async table(shows) {
    const rows = await (await this.find(`[data-shows="${shows}"] tbody`)).evaluate((body) =>
      [...body.rows].map((row) => [...row.cells].map((cell) => cell.textContent.trim())),
    );
    return Object.fromEntries(rows.map(([label, ...cells]) => [label, cells.map(shownNumber)]));
  }

  /** Sets some of the figure's fields, and leaves the rest. */
  edit(change) {
    return this.page.$eval(
      this.selector,
      (element, fields) => {
        element.figure = { ...element.figure, ...fields };
      },
      change,
    );
  }

  /** Sets attributes, as a host's script would. */
  set(attributes) {
    return this.page.$eval(
      this.selector,
      (element, all) => {
        for (const [name, value] of Object.entries(all)) element.setAttribute(name, value);
      },
      attributes,
    );
  }

  /** The text that can be seen outside the canvases. */
  async visibleText() {
    return (await this.find(".figure")).evaluate((figure) =>
      [...figure.querySelectorAll("*")]
        .filter((element) => element.checkVisibility())
        .flatMap(({ childNodes }) => [...childNodes].filter((node) => node instanceof Text))
        .map(({ data }) => data.trim())
        .join(""),
    );
  }

  /** The first scheme's chains, as plain arrays. */
  positions() {
    return this.page.$eval(this.selector, (element) => {
      const { x, y } = element.positions();
      return { x: [...x], y: [...y] };
    });
  }

  async unfoldChecks() {
    await (await this.find(".checks")).evaluate((details) => details.setAttribute("open", ""));
  }

  untilDone() {
    return this.untilText('[data-shows="progress"]', /done in/);
  }

  /** The last value of each curve, from the text summary of the chart with this title. */
  async curveEnds(title) {
    const chart = await this.find(`canvas[aria-label^="${title}"][aria-label*="ends at"]`);
    const summary = await chart.evaluate((canvas) => canvas.getAttribute("aria-label"));
    const ends = [...summary.matchAll(/(?<=\. )((?:[^.]|\.\d)+) ends at (\S+)\./g)];
    return Object.fromEntries(ends.map(([, label, value]) => [label, shownNumber(value)]));
  }

  /** Presses a button that saves a file, and returns the file. */
  async save(name) {
    await this.page.evaluate(() => {
      globalThis.saved = new Promise((resolve) => {
        HTMLAnchorElement.prototype.click = function () {
          resolve(this.href);
        };
      });
    });
    await this.press(name);
    const bytes = await this.page.evaluate(async () => {
      const response = await fetch(await globalThis.saved);
      const reader = new FileReader();
      reader.readAsDataURL(await response.blob());
      await new Promise((resolve) => reader.addEventListener("load", resolve));
      return reader.result.split(",")[1];
    });
    return Buffer.from(bytes, "base64");
  }

  /** The words on a canvas. A change of the theme has it painted again. */
  async lettering(part = "canvas") {
    return (await this.find(part)).evaluate(async (canvas) => {
      const [context, words] = [canvas.getContext("2d"), new Set()];
      context.fillText = (text, ...place) => {
        words.add(text);
        CanvasRenderingContext2D.prototype.fillText.call(context, text, ...place);
      };
      canvas.scrollIntoView({ block: "nearest" });
      canvas.getRootNode().host.setAttribute("theme", "light");
      while (words.size === 0) await new Promise(requestAnimationFrame);
      delete context.fillText;
      return [...words].join(" | ");
    });
  }

  /** The share of a canvas that has been painted on. */
  async inked(part = "canvas") {
    return (await this.find(part)).evaluate((canvas) => {
      const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
      return (4 * data.filter((value, i) => i % 4 === 3 && value > 0).length) / data.length;
    });
  }
}

/** The address of a page of the site, with these settings. */
export function linkTo(page, settings, query = "?paused") {
  return `${page}.html${query}#1.${Buffer.from(JSON.stringify(settings)).toString("base64url")}`;
}

/** The plane with every default of the stored format, which is the paper's first target. */
export const paperPlane = linkTo("plane", {}, "");
export const pausedPlane = linkTo("plane", {});
/** The Pictures page on its task Denoise. */
export const denoising = linkTo("images", { view: "image", ...bestDenoising }, "");
export const pausedDenoising = linkTo("images", { view: "image", ...bestDenoising });

export function shownNumber(text) {
  return Number.parseFloat(plainNumber(text));
}

const cleanUps = [];
after(() => Promise.all(cleanUps.map((cleanUp) => cleanUp())));

export function scratchFolder() {
  const folder = mkdtempSync(`${tmpdir()}/langevin-`);
  cleanUps.push(() => rmSync(folder, { recursive: true }));
  return folder;
}

export function writeFiles(folder, files) {
  for (const [name, content] of Object.entries(files)) writeFileSync(`${folder}/${name}`, content);
}

/** The value of a Python expression, with NumPy and Pillow, in a folder that holds these files. */
export function withPython(files, expression, folder = scratchFolder()) {
  writeFiles(folder, files);
  const program = `import json, numpy as np; from PIL import Image; print(json.dumps(${expression}))`;
  return JSON.parse(execFileSync(python, ["-c", program], { cwd: folder, maxBuffer: 1e8 }));
}

/** Serves until the test file ends. */
export async function serve(handler) {
  const server = await listen(handler);
  cleanUps.push(server.close);
  return server.url;
}

export async function openBrowser(name, args) {
  const browser = await launch(name, args);
  cleanUps.push(() => browser.close());
  return browser;
}

/** A page that lasts for one test, which fails on any error that is not in `allowed` or asked for. */
export async function openPage(t, browser, url, { viewport, before, allowed = [] } = {}) {
  const page = await browser.newPage();
  const errors = await ErrorWatch.on(page);
  // Browsers ask every host for an icon.
  for (const pattern of [/favicon\.ico/, ...allowed]) errors.expect(pattern);
  t.after(async () => {
    await page.close();
    assert.deepEqual(errors.unexpected, []);
  });
  await page.setViewport(viewport ?? { width: 1280, height: 1000 });
  // tsx wraps named functions in this helper, also those that a test sends to the page.
  await page.evaluateOnNewDocument("globalThis.__name = (named) => named");
  await before?.(page);
  await page.goto(url);
  return page;
}

/** The built site in Chromium, below a path. Returns a function that opens one of its pages. */
export async function openSite() {
  const files = sirv(`${root}dist/site`, { dev: true });
  const origin = await serve((request, response) => {
    request.url = request.url.startsWith("/a/b/") ? request.url.slice(4) : "/elsewhere";
    files(request, response);
  });
  // Pages that share a process load sooner.
  const browser = await openBrowser("chromium", [
    "--disable-site-isolation-trials",
    "--renderer-process-limit=1",
  ]);
  return async (t, path, options) => {
    const page = await openPage(t, browser, `${origin}/a/b/${path}`, options);
    // The front page hands a link on, and its own figure must not be taken for the link's.
    if (/^index\.html.*#/.test(path))
      await page.waitForFunction('!location.pathname.endsWith("index.html")', patience);
    return new Figure(page);
  };
}

/** Returns a function that opens a page with this markup and one of the two scripts. */
export async function openHost() {
  const browser = await openBrowser();
  const folder = scratchFolder();
  let pages = 0;
  return async (t, markup, { script = "langevin-plane.js", ...options } = {}) => {
    const name = `${++pages}.html`;
    const head = `<!doctype html><meta charset="utf-8"><meta name="viewport" content="width=device-width">`;
    writeFiles(folder, { [name]: `${head}<script src="${root}dist/${script}"></script>${markup}` });
    return new Figure(await openPage(t, browser, `file://${folder}/${name}`, options));
  };
}
