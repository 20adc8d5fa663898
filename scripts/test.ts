import { readdirSync } from "node:fs";
import { compile, root, run } from "./shell.js";

// `npm test` runs every part; `npm test -- native web` runs those named.

function ctest(preset: "native" | "sanitize" | "wasm"): void {
  compile(preset);
  run("ctest", "--preset", preset, "--progress");
}

const folders: Record<string, string> = { package: "wasm/test", web: "web/test" };
const presets = ["native", "sanitize", "wasm"] as const;
const parts = [...presets, ...Object.keys(folders)];

/** In one run, so that neither leaves a core idle. */
function nodeTests(names: string[]): void {
  run("tsx", "scripts/build.ts");
  const files = names.flatMap((name) =>
    readdirSync(`${root}${folders[name]}`)
      .filter((file) => file.endsWith(".test.ts"))
      .map((file) => `${folders[name]}/${file}`),
  );
  run("tsx", "--test", "--test-reporter=spec", "--test-concurrency=3", ...files);
}

function timed(name: string, work: () => void): void {
  const started = Date.now();
  work();
  console.log(`Passed: ${name}, in ${Math.round((Date.now() - started) / 1000)} s\n`);
}

const named = process.argv.slice(2);
const unknown = named.find((name) => !parts.includes(name));
if (unknown) {
  console.error(`There is no part "${unknown}". The parts: ${parts.join(", ")}.`);
  process.exit(1);
}
const isWanted = (name: string): boolean => named.length === 0 || named.includes(name);
for (const preset of presets.filter(isWanted)) timed(preset, () => ctest(preset));
const inNode = Object.keys(folders).filter(isWanted);
if (inNode.length > 0) timed(inNode.join(" and "), () => nodeTests(inNode));
