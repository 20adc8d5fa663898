import { spawnSync } from "node:child_process";
import { appendFileSync } from "node:fs";
import type { ServerResponse } from "node:http";
import { watch } from "chokidar";
import { bundleElements } from "./bundle.js";
import { compile } from "./cmake.js";
import { serveSite } from "./server.js";
import { root } from "./shell.js";
import { buildSite } from "./site.js";

// Serves the site, builds it again when a source file changes, and reloads the open pages.

const pages = new Set<ServerResponse>();
const changed = new Set<string>();
let building = false;

async function bundleSite(): Promise<void> {
  await buildSite(await bundleElements());
  appendFileSync(
    `${root}dist/site/site.js`,
    '\nnew EventSource("/changes").onmessage = () => location.reload();\n',
  );
}

async function rebuild(files: string[]): Promise<void> {
  const started = performance.now();
  if (files.some((file) => /(pp|CMakeLists\.txt)$/.test(file))) {
    const args = ["--build", "--preset", "wasm", "--target", "langevin_wasm"];
    if (spawnSync("cmake", args, { cwd: root, stdio: "inherit" }).status !== 0)
      throw new Error("The core does not compile.");
  }
  await bundleSite();
  for (const page of pages) page.write("data: changed\n\n");
  console.log(`Rebuilt in ${((performance.now() - started) / 1000).toFixed(1)} s`);
}

async function catchUp(): Promise<void> {
  if (building) return;
  building = true;
  while (changed.size > 0) {
    const files = [...changed];
    changed.clear();
    await rebuild(files).catch((error) => console.error(`Not rebuilt. ${error.message}`));
  }
  building = false;
}

compile("wasm", "langevin_wasm");
await bundleSite();
const sources = ["core", "wasm/bindings", "wasm/src", "web/src", "web/site"];
watch(sources, { cwd: root, ignoreInitial: true }).on("all", (_, file) => {
  changed.add(file);
  // Editors save in several steps.
  setTimeout(catchUp, 40);
});
serveSite((request, response) => {
  if (request.url !== "/changes") return void response.writeHead(404).end("Not found");
  response.writeHead(200, { "Content-Type": "text/event-stream" }).flushHeaders();
  pages.add(response);
  response.on("close", () => pages.delete(response));
});
