import { execFile } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { promisify } from "node:util";
import { configure } from "./cmake.js";
import { libraryPrefixes } from "./setup/prefixes.mjs";
import { output, root, run } from "./shell.js";

const files = output("git", "ls-files", "--cached", "--others", "--exclude-standard", "*.?pp")
  .trim()
  .split("\n");

run("biome", "ci", "--error-on-warnings");
run("clang-format", "--dry-run", "--Werror", ...files);
run("tsc");

const commonFlags = [
  "-std=c++20",
  "-Wall",
  "-Wextra",
  `-I${root}core`,
  "-DHWY_COMPILE_ONLY_STATIC",
];
const nativeFlags = [
  ...libraryPrefixes().map((prefix) => `-isystem${prefix}/include/eigen3`),
  ...libraryPrefixes().map((prefix) => `-idirafter${prefix}/include`),
  `-I${root}native_tests`,
  '-DLANGEVIN_TEST_DATA=""',
];
configure("wasm");
const wasmFlags = [
  ...output("em++", "--cflags").trim().split(" "),
  `-isystem${root}build/wasm/host_headers`,
];

/** Reading Eigen and xtensor is most of clang-tidy's time, so it gets many files as one. */
function joined(name: string, members: string[]): string {
  const path = `${root}build/lint/${name}.cpp`;
  mkdirSync(`${root}build/lint`, { recursive: true });
  writeFileSync(path, members.map((file) => `#include "${root}${file}"\n`).join(""));
  return path;
}

/** Programs cannot share a file. */
function standsAlone(file: string): boolean {
  return /int main\(|LLVMFuzzer/.test(readFileSync(`${root}${file}`, "utf8"));
}

const sources = files.filter((file) => file.endsWith(".cpp"));
const within = (folder: string): string[] =>
  sources.filter((file) => file.startsWith(folder) && !standsAlone(file));
const queue: [string, string[]][] = [
  [joined("tests", within("native_tests/")), nativeFlags],
  [joined("core", within("core/")), nativeFlags],
  [joined("bindings", within("wasm/")), wasmFlags],
  ...sources.filter(standsAlone).map((file): [string, string[]] => [root + file, nativeFlags]),
];

async function tidyQueue(): Promise<void> {
  for (let next = queue.shift(); next; next = queue.shift()) {
    const [file, flags] = next;
    const args = ["--quiet", file, "--", ...commonFlags, ...flags];
    await promisify(execFile)("clang-tidy", args, { maxBuffer: 1e8 }).catch((error) => {
      console.error(error.stdout || error.message);
      process.exitCode = 1;
    });
  }
}

await Promise.all(Array.from({ length: availableParallelism() }, tidyQueue));
console.log(process.exitCode ? "clang-tidy found problems." : "The linters found nothing.");
