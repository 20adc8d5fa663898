import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { test } from "node:test";
import sirv from "sirv";
import { root } from "../../scripts/shell.js";
import { slow } from "../../web/test/labels.js";
import {
  Figure,
  openBrowser,
  openPage,
  scratchFolder,
  serve,
  writeFiles,
} from "../../web/test/support.js";
import { lab, sampler, target } from "./support.js";

// The package as users get it, outside the checkout.

const program = `import { load } from "langevin-lab";
export async function meanOfX() {
  const run = (await load()).plane({ target: ${JSON.stringify(target)}, sampler: ${JSON.stringify(sampler)} });
  run.advance(50);
  return run.moments().mean[0];
}`;
const expected = lab.plane({ target, sampler });
expected.advance(50);

// The variables of the npm that runs these tests would point a new one back at the checkout.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(?!config_(registry|cache|userconfig))|INIT_CWD|NODE_TEST)/.test(name),
  ),
);
// The checkout has just compiled the same sources.
env.LANGEVIN_CORE = `${root}build/wasm/wasm`;
const shell = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, env, encoding: "utf8" });

function install(source) {
  const folder = scratchFolder();
  writeFiles(folder, {
    "package.json": '{ "type": "module" }',
    "chain.js": program,
    "print.js": 'import { meanOfX } from "./chain.js"; console.log(await meanOfX());',
  });
  shell(folder, "npm", "install", "--no-audit", "--no-fund", "--prefer-offline", source);
  assert.equal(Number(shell(folder, "node", "print.js")), expected.moments().mean[0]);
  for (const file of [
    "dist/langevin-lab.js",
    "dist/langevin-plane.js",
    "dist/NOTICES.txt",
    "LICENSE",
  ]) {
    assert.ok(existsSync(`${folder}/node_modules/langevin-lab/${file}`), file);
  }
  return folder;
}

test("the tarball runs in Node and in a Vite app, with correct types", async (t) => {
  // Packing builds dist/ again, which other tests are reading, so it is done in a copy.
  const copy = scratchFolder();
  for (const name of readdirSync(root).filter(
    (each) => !/^(\.git|build|dist|node_modules)$/.test(each),
  ))
    cpSync(`${root}${name}`, `${copy}/${name}`, { recursive: true });
  symlinkSync(`${root}node_modules`, `${copy}/node_modules`);
  const folder = install(`${copy}/${shell(copy, "npm", "pack", "--silent").trim()}`);
  const manifest = JSON.parse(
    readFileSync(`${folder}/node_modules/langevin-lab/package.json`, "utf8"),
  );
  assert.deepEqual(
    [manifest.dependencies, manifest.scripts.install, manifest.scripts.postinstall],
    [undefined, undefined, undefined],
  );

  writeFiles(folder, {
    "typed.ts": `${program}
      const status: "loading" | "running" | "paused" | "error" = document.createElement("langevin-lab").status;
      document.createElement("langevin-lab").figure = "1.e30";
      const iteration = (error: import("langevin-lab").DivergedError): number => error.iteration;
      // @ts-expect-error: Gibbs takes no step.
      const wrong: import("langevin-lab").Sampler = { scheme: "gibbs", step: 1 };`,
    "server.js":
      'import "langevin-lab/langevin-plane.js"; import "langevin-lab/langevin-lab.js"; console.log("imported");',
    "index.html": '<langevin-lab></langevin-lab><script type="module" src="app.js"></script>',
    "app.js":
      'import "langevin-lab/langevin-plane.js"; import { meanOfX } from "./chain.js"; window.result = meanOfX(); window.loadRest = () => import("langevin-lab/langevin-lab.js");',
  });
  assert.equal(shell(folder, "node", "server.js"), "imported\n");
  const exampleIn = (page) =>
    /```js\n(.*?)```/s.exec(readFileSync(`${root}docs/${page}.md`, "utf8"))[1];
  writeFiles(folder, {
    "fit.mjs": exampleIn("libraries"),
    "fill.mjs": exampleIn("images"),
    "table.csv": "who;x;y\na;1;2,1\nb;2;3,9\nc;3;6,1\nd;4;7,9\ne;5;10,1\n",
  });
  assert.match(shell(folder, "node", "fit.mjs", "table.csv"), /^x: 1\.9\d /m);
  assert.match(shell(folder, "node", "fill.mjs"), /^from 0\.1\d* to 0\.2\d*\nmode 0\.[12]/);
  const tool = (name, ...args) => shell(folder, `${root}node_modules/.bin/${name}`, ...args);
  tool("tsc", "--strict", "--noEmit", "--module", "nodenext", "--lib", "es2022", "typed.ts");
  tool("vite", "build", "--logLevel", "error");
  const page = await openPage(t, await openBrowser(), await serve(sirv(`${folder}/dist`)));
  assert.equal(await page.evaluate("result"), expected.moments().mean[0]);
  const figure = new Figure(page);
  await figure.untilIteration(3);
  await page.evaluate("loadRest().then(() => undefined)");
  await page.$eval("langevin-lab", (element) => element.setAttribute("view", "regression"));
  await figure.find('[data-shows="estimates"]');
});

test("the last commit installs from a git address", slow, () => {
  install(`git+file://${root}`);
});
