import { readdirSync } from "node:fs";
import { compile, type Preset } from "./cmake.js";
import { withCurrentToolchain } from "./current_toolchain.js";
import { root, run } from "./shell.js";

// `npm test` runs the usual parts; `npm test -- native web` runs those named.

function ctest(preset: Preset): void {
  compile(preset);
  run("ctest", "--preset", preset, "--progress");
}

function testsIn(folder: string): string[] {
  return readdirSync(`${root}${folder}`)
    .filter((file) => file.endsWith(".test.ts"))
    .map((file) => `${folder}/${file}`);
}

function nodeTests(files: string[]): void {
  run("tsx", "scripts/build.ts");
  run("tsx", "--test", "--test-reporter=spec", "--test-concurrency=3", ...files);
}

function testOnArm(): void {
  run("node", "scripts/setup.mjs", "arm");
  ctest("arm");
}

function testCurrentToolchain(): void {
  withCurrentToolchain(() => {
    ctest("current-wasm");
    ctest("current-native");
    process.env.LANGEVIN_CORE = `${root}build/current-wasm/wasm`;
    // These reach every binding, and the glue code in a page's worker.
    const inPage = ["plane", "image", "regression"].map((name) => `web/test/${name}.test.ts`);
    const inNode = testsIn("wasm/test").filter((file) => !file.includes("installed"));
    nodeTests([...inNode, ...inPage]);
    delete process.env.LANGEVIN_CORE;
  });
}

function timed(name: string, work: () => void): void {
  const started = Date.now();
  work();
  console.log(`Passed: ${name}, in ${Math.round((Date.now() - started) / 1000)} s\n`);
}

const presets = ["native", "sanitize", "wasm"] as const;
const folders: Record<string, string> = { package: "wasm/test", web: "web/test" };
/** They need toolchains of their own, so they run only when named. */
const toolchains = { arm: testOnArm, current: testCurrentToolchain };

const usual = [...presets, ...Object.keys(folders)];
const parts = [...usual, ...Object.keys(toolchains)];
const wanted = process.argv.length > 2 ? process.argv.slice(2) : usual;
const unknown = wanted.find((name) => !parts.includes(name));
if (unknown) {
  console.error(`There is no part "${unknown}". The parts: ${parts.join(", ")}.`);
  process.exit(1);
}

for (const preset of presets) if (wanted.includes(preset)) timed(preset, () => ctest(preset));
// The package and the page are tested in one run, so that neither leaves a core idle.
const inNode = Object.keys(folders).filter((name) => wanted.includes(name));
if (inNode.length > 0)
  timed(inNode.join(" and "), () => nodeTests(inNode.flatMap((name) => testsIn(folders[name]))));
for (const [name, test] of Object.entries(toolchains)) if (wanted.includes(name)) timed(name, test);
