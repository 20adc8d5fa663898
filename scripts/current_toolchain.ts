import { existsSync } from "node:fs";
import { delimiter } from "node:path";
import { condaPackages } from "./setup/commands.mjs";
import { condaCommand, nativeTests } from "./setup/needs.mjs";
import { output, root } from "./shell.js";

const prefix = `${root}build/toolchain`;

function install(): void {
  const conda = condaCommand();
  if (!conda) {
    console.error(
      "The current toolchain comes from conda-forge. Install micromamba, mamba or conda first.",
    );
    process.exit(1);
  }
  console.log(
    "Installing the newest compilers and libraries of conda-forge into build/toolchain/.",
  );
  const packages = condaPackages(nativeTests);
  output(conda, "create", "-y", "-q", "-p", prefix, "-c", "conda-forge", ...packages);
}

/** Does the work with conda-forge's newest Emscripten, compiler, CMake, Node and libraries. */
export function withCurrentToolchain(work: () => void): void {
  if (!existsSync(`${prefix}/bin/emcc`)) install();
  const before = { ...process.env };
  process.env.PATH = `${prefix}/bin${delimiter}${before.PATH}`;
  process.env.CMAKE_PREFIX_PATH = prefix;
  for (const program of ["emcc", "c++", "cmake", "node"])
    console.log(`${program}: ${output(program, "--version").split("\n")[0]}`);
  work();
  process.env.PATH = before.PATH;
  process.env.CMAKE_PREFIX_PATH = before.CMAKE_PREFIX_PATH ?? "";
}
