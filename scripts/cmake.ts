import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { delimiter } from "node:path";
import { libraryPrefixes } from "./setup/prefixes.mjs";
import { output, root, run } from "./shell.js";

/** The names in CMakePresets.json. */
export type Preset =
  "native" | "sanitize" | "bench" | "wasm" | "arm" | "current-native" | "current-wasm";

/** CMake remembers its compiler and libraries, so a folder that was built with others is emptied. */
function clearIfBuiltOtherwise(preset: Preset, toolchain: string): void {
  const folder = `${root}build/${preset}`;
  const record = `${folder}/toolchain.txt`;
  if (existsSync(record) && readFileSync(record, "utf8") !== toolchain)
    rmSync(folder, { recursive: true });
  mkdirSync(folder, { recursive: true });
  writeFileSync(record, toolchain);
}

export function configure(preset: Preset, ...options: string[]): void {
  const isWasm = preset.endsWith("wasm");
  // In the environment, the list also reaches the projects that the packaging tests build.
  const prefixes = libraryPrefixes().join(delimiter);
  process.env.CMAKE_PREFIX_PATH = prefixes;
  clearIfBuiltOtherwise(preset, `${output(isWasm ? "emcc" : "c++", "--version")}${prefixes}\n`);
  const args = ["--preset", preset, "--log-level=WARNING", ...options];
  if (isWasm) output("emcmake", "cmake", ...args);
  else output("cmake", ...args);
}

/** Builds these targets, or without any, all that the preset has. */
export function compile(preset: Preset, ...targets: string[]): void {
  console.log(`Compiling the ${preset} build`);
  // Building the site should not need GoogleTest.
  const needsTests = targets.some((target) => target.endsWith("_tests"));
  configure(preset, `-DLANGEVIN_TESTS=${needsTests ? "ON" : "OFF"}`);
  run("cmake", "--build", "--preset", preset, ...targets.flatMap((target) => ["--target", target]));
}
