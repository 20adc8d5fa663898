import { readdirSync } from "node:fs";
import { compile, root, run } from "./shell.js";

// `npm test` runs every part; `npm test -- native web` runs those named.

function ctest(preset: "native" | "sanitize" | "wasm"): void {
  compile(preset);
  run("ctest", "--preset", preset, "--progress");
}

let built = false;

function nodeTests(folder: string, atOnce: number): void {
  if (!built) run("tsx", "scripts/build.ts");
  built = true;
  const files = readdirSync(`${root}${folder}`).filter((name) => name.endsWith(".test.ts"));
  const options = ["--test", "--test-reporter=spec", `--test-concurrency=${atOnce}`];
  run("tsx", ...options, ...files.map((file) => `${folder}/${file}`));
}

const parts: Record<string, () => void> = {
  native: () => ctest("native"),
  sanitize: () => ctest("sanitize"),
  wasm: () => ctest("wasm"),
  // Packing builds dist/ again, which the other files are reading.
  package: () => nodeTests("wasm/test", 1),
  web: () => nodeTests("web/test", 3),
};

const named = process.argv.slice(2);
const unknown = named.find((name) => !Object.hasOwn(parts, name));
if (unknown) {
  console.error(`There is no part "${unknown}". The parts: ${Object.keys(parts).join(", ")}.`);
  process.exit(1);
}
for (const name of named.length > 0 ? named : Object.keys(parts)) {
  const started = Date.now();
  parts[name]();
  console.log(`Passed: ${name}, in ${Math.round((Date.now() - started) / 1000)} s\n`);
}
