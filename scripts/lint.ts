import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { promisify } from "node:util";
import { configure } from "./cmake.js";
import { layerFaults } from "./layers.js";
import { output, root, run } from "./shell.js";

const files = output("git", "ls-files", "--cached", "--others", "--exclude-standard", "*.?pp")
  .trim()
  .split("\n");
const textOf = (file: string): string => readFileSync(`${root}${file}`, "utf8");

function checkLayers(): void {
  const core = "core/langevin/";
  const inCore = files.filter((file) => file.startsWith(core));
  const faults = layerFaults(
    new Map(inCore.map((file) => [file.slice(core.length), textOf(file)])),
  );
  if (faults.length === 0) return;
  console.error(faults.join("\n"));
  process.exit(1);
}

checkLayers();
run("biome", "ci", "--error-on-warnings");
run("clang-format", "--dry-run", "--Werror", ...files);
run("tsc");

/** What CMake compiles for a preset. clang-tidy reads each file's flags from the same list. */
function compiledBy(preset: "native" | "wasm"): string[] {
  configure(preset, `-DLANGEVIN_TESTS=${preset === "native" ? "ON" : "OFF"}`);
  const commands: { file: string }[] = JSON.parse(textOf(`build/${preset}/compile_commands.json`));
  return [...new Set(commands.map(({ file }) => file))];
}

const native = [`-p=${root}build/native`];
const emscriptenFlags = output("em++", "--cflags").trim().split(" ");
const wasm = [`-p=${root}build/wasm`, ...emscriptenFlags.map((flag) => `--extra-arg=${flag}`)];
// Examples and the like are in neither list, so they borrow the flags of a file near them.
const programs = files.filter((file) => /int main\(|LLVMFuzzer/.test(textOf(file)));
const isOfBindings = (file: string): boolean =>
  file.startsWith(`${root}wasm/`) || file.startsWith(`${root}build/wasm/wasm/`);
const queue = [
  ...[...compiledBy("native"), ...programs.map((file) => root + file)].map((file) => [
    ...native,
    file,
  ]),
  ...compiledBy("wasm")
    .filter(isOfBindings)
    .map((file) => [...wasm, file]),
];

// One instruction set stands for all, since the kernels have one source.
const common = [
  "--quiet",
  "--extra-arg=-DHWY_COMPILE_ONLY_STATIC",
  "--extra-arg=-Wno-unknown-warning-option",
];

async function tidyQueue(): Promise<void> {
  for (let args = queue.shift(); args; args = queue.shift()) {
    await promisify(execFile)("clang-tidy", [...common, ...args], { maxBuffer: 1e8 }).catch(
      (error) => {
        console.error(error.stdout || error.message);
        process.exitCode = 1;
      },
    );
  }
}

await Promise.all(Array.from({ length: availableParallelism() }, tidyQueue));
console.log(process.exitCode ? "clang-tidy found problems." : "The linters found nothing.");
