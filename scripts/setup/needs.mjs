// The programs and libraries that each task needs, and the packages that hold them.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { libraryPrefixes } from "./prefixes.mjs";

/**
 * Package names. Ubuntu has Debian's unless `ubuntu` is given, and `conda` is conda-forge's.
 * @typedef {{ debian: string, ubuntu?: string, conda?: string }} Packages
 * @typedef {Packages & { name: string, found: () => boolean }} Need
 */

/** @param {string} command @param {string[]} args @returns {string | undefined} */
function outputOf(command, ...args) {
  const { status, stdout } = spawnSync(command, args, { encoding: "utf8" });
  return status === 0 ? stdout : undefined;
}

/** @param {string} name @param {Packages} packages @param {(string | undefined)[]} commands @returns {Need} */
function program(name, packages, ...commands) {
  const found = () => commands.some((each) => each && outputOf(each, "--version") !== undefined);
  return { name, ...packages, found };
}

/** @param {string} name @param {Packages} packages @param {string[]} paths @returns {Need} */
function file(name, packages, ...paths) {
  const isUnder = (/** @type {string} */ prefix) =>
    paths.some((path) => existsSync(`${prefix}/${path}`));
  return { name, ...packages, found: () => libraryPrefixes().some(isUnder) };
}

/** @param {string} name @param {Packages} packages @param {string} statement @returns {Need} */
function python(name, packages, statement) {
  const runs = (/** @type {string} */ command) => outputOf(command, "-c", statement) !== undefined;
  return { name, ...packages, found: () => ["/usr/bin/python3", "python3"].some(runs) };
}

/** @type {Need} */
const cmake = {
  name: "CMake 3.25 or later",
  debian: "cmake",
  conda: "cmake",
  found() {
    const [, major, minor] = /(\d+)\.(\d+)/.exec(outputOf("cmake", "--version") ?? "") ?? [];
    return 100 * Number(major) + Number(minor) >= 325;
  },
};

const build = [
  cmake,
  program("Ninja", { debian: "ninja-build", conda: "ninja" }, "ninja"),
  program("Emscripten", { debian: "emscripten", conda: "emscripten" }, "emcc"),
  file(
    "Eigen",
    { debian: "libeigen3-dev", conda: "eigen" },
    "include/eigen3/Eigen",
    "include/Eigen",
  ),
  file("xtensor", { debian: "libxtensor-dev", conda: "xtensor" }, "include/xtensor"),
  file("Highway", { debian: "libhwy-dev", conda: "libhwy" }, "include/hwy"),
  file(
    "the LEMON graph library, not the parser generator of that name",
    { debian: "liblemon-dev", conda: "lemon" },
    "include/lemon",
  ),
];
const native = [
  ...build,
  program("a C++20 compiler", { debian: "g++", conda: "cxx-compiler" }, "c++"),
];
export const nativeTests = [
  ...native,
  file("GoogleTest", { debian: "libgtest-dev", conda: "gtest" }, "include/gtest"),
  file("GoogleMock", { debian: "libgmock-dev", conda: "gmock" }, "include/gmock"),
  file(
    "nlohmann/json",
    { debian: "nlohmann-json3-dev", conda: "nlohmann_json" },
    "include/nlohmann",
  ),
];

/** @type {Need[]} */
const fuzzing = [
  program("Clang", { debian: "clang", conda: "clangxx" }, "clang++"),
  {
    name: "libFuzzer",
    debian: "libclang-rt-dev",
    conda: "compiler-rt",
    found() {
      const input = 'extern "C" int LLVMFuzzerTestOneInput() { return 0; }';
      const args = ["-fsanitize=fuzzer", "-x", "c++", "-", "-o", "/dev/null"];
      return spawnSync("clang++", args, { input }).status === 0;
    },
  },
];

const git = program("git", { debian: "git", conda: "git" }, "git");
const numpy = python("NumPy", { debian: "python3-numpy", conda: "numpy" }, "import numpy");
const benchmark = file(
  "Google Benchmark",
  { debian: "libbenchmark-dev", conda: "benchmark" },
  "include/benchmark",
);
const browsers = [
  program(
    "Chromium (or set CHROMIUM to its path)",
    { debian: "chromium", ubuntu: "chromium-browser" },
    ...[process.env.CHROMIUM, "chromium", "chromium-browser", "google-chrome"],
  ),
  program(
    "Firefox (or set FIREFOX to its path)",
    { debian: "firefox-esr", ubuntu: "firefox", conda: "firefox" },
    ...[process.env.FIREFOX, "firefox-esr", "firefox"],
  ),
];
// Its driver exists for Linux alone. Elsewhere that one test is skipped.
const webKit = [
  file("WebKitWebDriver", { debian: "webkit2gtk-driver" }, "bin/WebKitWebDriver"),
  file("Xvfb", { debian: "xvfb" }, "bin/Xvfb"),
];
const documentationTools = [
  python("Sphinx", { debian: "python3-sphinx", conda: "sphinx" }, "import sphinx"),
  python("MkDocs", { debian: "mkdocs", conda: "mkdocs" }, "import mkdocs"),
  python(
    "Material for MkDocs",
    { debian: "mkdocs-material", conda: "mkdocs-material" },
    "import mkdocs.utils; mkdocs.utils.get_theme_dir('material')",
  ),
  python("nbconvert", { debian: "python3-nbconvert", conda: "nbconvert" }, "import nbconvert"),
  python("ipykernel", { debian: "python3-ipykernel", conda: "ipykernel" }, "import ipykernel"),
];

/** @type {Record<string, Need[]>} */
export const needs = {
  build,
  test: [
    ...nativeTests,
    ...fuzzing,
    ...browsers,
    ...(process.platform === "linux" ? webKit : []),
    ...documentationTools,
    git,
    numpy,
    python("Pillow", { debian: "python3-pil", conda: "pillow" }, "import PIL"),
  ],
  arm: [
    ...nativeTests,
    program("GCC for 64-bit Arm", { debian: "g++-aarch64-linux-gnu" }, "aarch64-linux-gnu-g++"),
    program("QEMU", { debian: "qemu-user" }, "qemu-aarch64"),
    file("Highway for Arm", { debian: "libhwy-dev:arm64" }, "lib/aarch64-linux-gnu/libhwy.so"),
  ],
  bench: [
    ...native,
    ...browsers,
    benchmark,
    numpy,
    python("SciPy", { debian: "python3-scipy", conda: "scipy" }, "import scipy"),
  ],
  lint: [
    ...nativeTests,
    benchmark,
    git,
    program("clang-format", { debian: "clang-format", conda: "clang-format" }, "clang-format"),
    program("clang-tidy", { debian: "clang-tidy", conda: "clang-tools" }, "clang-tidy"),
  ],
};

/** The first of conda's three front ends that is installed. @returns {string | undefined} */
export function condaCommand() {
  return ["micromamba", "mamba", "conda"].find((name) => outputOf(name, "--version") !== undefined);
}
