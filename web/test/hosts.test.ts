import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { test } from "node:test";
import sirv from "sirv";
import { python, root } from "../../scripts/shell.js";
import { slow } from "./labels.js";
import { Figure, openBrowser, openPage, scratchFolder, serve } from "./support.js";

// Real builds of the recipes in docs/recipes/.

const browser = await openBrowser();

async function recipe(name, scriptFolder, servedFolder) {
  const folder = scratchFolder();
  cpSync(`${root}docs/recipes/${name}`, folder, { recursive: true });
  cpSync(`${root}dist/langevin-plane.js`, `${folder}/${scriptFolder}/langevin-plane.js`);
  const url = await serve(sirv(`${folder}/${servedFolder}`, { dev: true }));
  const build = (...args) =>
    execFileSync(python, ["-m", ...args], {
      cwd: folder,
      env: { ...process.env, SITE_URL: `${url}/` },
    });
  return { folder, url, build };
}

test("Sphinx", async (t) => {
  const { url, build } = await recipe("sphinx", "_static", "_build");
  build("sphinx", "-q", "-W", ".", "_build");
  const figure = new Figure(await openPage(t, browser, url));
  await figure.untilIteration(5);
  assert.ok((await figure.inked()) > 0.02);
});

test("Material for MkDocs, with instant navigation and its own theme switch", slow, async (t) => {
  const { url, build } = await recipe("mkdocs", "docs", "site");
  build("mkdocs", "build", "-q");
  const page = await openPage(t, browser, url);
  await page.waitForNetworkIdle({ idleTime: 200 });
  await page.evaluate("sameDocument = true");
  const figure = new Figure(page);
  await page.click("article p a");
  await figure.untilIteration(5);
  await page.click("article p a");
  await page.waitForSelector("langevin-lab", { hidden: true });
  await page.click("article p a");
  await figure.untilIteration(5);
  assert.equal(await page.evaluate("sameDocument"), true);
  await page.click('label[title="Dark theme"]');
  await figure.find(".figure.dark");
});

test("reveal.js, with the figure on a hidden slide", async (t) => {
  const { folder, url } = await recipe("reveal", ".", ".");
  cpSync(`${root}node_modules/reveal.js/dist`, `${folder}/reveal`, { recursive: true });
  const page = await openPage(t, browser, url);
  const figure = new Figure(page);
  await page.waitForSelector(".reveal.ready");
  await page.waitForNetworkIdle({ idleTime: 500 });
  assert.equal(await figure.read("iteration"), 0);

  await page.keyboard.press("ArrowRight");
  await figure.untilIteration(25);
  assert.ok((await figure.inked()) > 0.02);
  await (await figure.find('[type="range"][aria-label="Step τ"]')).press("ArrowLeft");
  assert.equal(await page.evaluate("Reveal.getIndices().h"), 1);
  await (await figure.find(".figure")).press("ArrowLeft");
  await figure.untilStatus("paused");
});

test("a Jupyter notebook, run and converted to a page", slow, async (t) => {
  const { url, build } = await recipe("jupyter", ".", ".");
  // By default the page would load these two from the web.
  const offline = ["--HTMLExporter.require_js_url=", "--HTMLExporter.mathjax_url="];
  build("nbconvert", "--log-level=ERROR", "--execute", "--to=html", ...offline, "lasso.ipynb");
  const figure = new Figure(
    await openPage(t, browser, `${url}/lasso.html`, { allowed: [/require/] }),
  );
  await figure.untilIteration(5);
  assert.ok((await figure.inked()) > 0.02);
});

test("React renders the tag on a server, takes it over, and changes it", slow, async (t) => {
  const { folder } = await recipe("react", ".", ".");
  mkdirSync(`${folder}/node_modules`);
  symlinkSync(root, `${folder}/node_modules/langevin-lab`);
  for (const name of ["react", "react-dom", ".bin"])
    symlinkSync(`${root}node_modules/${name}`, `${folder}/node_modules/${name}`);
  execFileSync("npm", ["run", "build"], { cwd: folder, stdio: "pipe" });
  const server = spawn("node", ["out/server.js"], {
    cwd: folder,
    env: { ...process.env, PORT: "0" },
  });
  t.after(() => server.kill());
  const url = String((await once(server.stdout, "data"))[0]).trim();
  assert.match(await (await fetch(url)).text(), /<langevin-lab formula="[^"]+" step="0.05"/);

  const figure = new Figure(await openPage(t, browser, url));
  await figure.untilIteration(5);
  await figure.page.click("main > button");
  await figure.until((element) => element.figure.step === 0.025);

  // The script that goes into a saved page has here been through another bundler.
  writeFileSync(`${folder}/saved.html`, await figure.save("figure.html"));
  await new Figure(await openPage(t, browser, `file://${folder}/saved.html`)).untilIteration(5);
});
