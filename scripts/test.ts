import { readdirSync } from "node:fs";
import { compile, type Preset } from "./cmake.js";
import { withCurrentToolchain } from "./current_toolchain.js";
import { root, run } from "./shell.js";

// `npm test` runs the quick tests of the core, the package and the page. `npm test -- slow` runs
// their slow tests, and the further builds. Naming parts, as in `npm test -- slow web`, runs only those.

type Label = "quick" | "slow";

/** The programs that hold the quick tests. See native_tests/CMakeLists.txt. */
const quickPrograms = ["langevin_kernel_tests", "langevin_tests"];

function ctest(preset: Preset, programs = quickPrograms, testPreset: string = preset): void {
  compile(preset, ...programs);
  run("ctest", "--preset", testPreset, "--progress");
}

function testsIn(folder: string): string[] {
  return readdirSync(`${root}${folder}`)
    .filter((file) => file.endsWith(".test.ts"))
    .map((file) => `${folder}/${file}`);
}

function nodeTests(files: string[], label: Label): void {
  run("tsx", "scripts/build.ts");
  // web/test/labels.ts reads this.
  process.env.LANGEVIN_TESTS = label;
  const only = label === "slow" ? ["--test-only"] : [];
  run("tsx", "--test", ...only, "--test-reporter=spec", "--test-concurrency=3", ...files);
}

function testOnArm(): void {
  run("node", "scripts/setup.mjs", "arm");
  ctest("arm", ["langevin_kernel_tests"]);
}

function testCurrentToolchain(): void {
  withCurrentToolchain(() => {
    ctest("current-wasm", [...quickPrograms, "langevin_wasm"]);
    ctest("current-native");
    process.env.LANGEVIN_CORE = `${root}build/current-wasm/wasm`;
    // These reach every binding, and the glue code in a page's worker.
    const inPage = ["plane", "image", "regression"].map((name) => `web/test/${name}.test.ts`);
    nodeTests([...testsIn("wasm/test"), ...inPage], "quick");
    delete process.env.LANGEVIN_CORE;
  });
}

function timed(name: string, work: () => void): void {
  const started = Date.now();
  work();
  console.log(`Passed: ${name}, in ${Math.round((Date.now() - started) / 1000)} s\n`);
}

const folders: Record<string, string> = { package: "wasm/test", web: "web/test" };
/** Each builds the core again, in another way. */
const furtherBuilds: Record<string, () => void> = {
  sanitize: () => ctest("sanitize"),
  wasm: () => ctest("wasm"),
  arm: testOnArm,
  current: testCurrentToolchain,
};
const mainParts = ["native", ...Object.keys(folders)];
const parts = [...mainParts, ...Object.keys(furtherBuilds)];

const label: Label = process.argv.includes("slow") ? "slow" : "quick";
const named = process.argv.slice(2).filter((name) => name !== "slow");
const unknown = named.find((name) => !parts.includes(name));
if (unknown) {
  console.error(`There is no part "${unknown}". The parts: ${parts.join(", ")}.`);
  process.exit(1);
}
const wanted = named.length > 0 ? named : label === "slow" ? parts : mainParts;

if (wanted.includes("native")) {
  const programs = label === "slow" ? ["langevin_slow_tests"] : quickPrograms;
  timed("native", () => ctest("native", programs, label));
}
// The package and the page are tested in one run, so that neither leaves a core idle.
const inNode = Object.keys(folders).filter((name) => wanted.includes(name));
if (inNode.length > 0) {
  const files = inNode.flatMap((name) => testsIn(folders[name]));
  timed(inNode.join(" and "), () => nodeTests(files, label));
}
for (const [name, test] of Object.entries(furtherBuilds))
  if (wanted.includes(name)) timed(name, test);
