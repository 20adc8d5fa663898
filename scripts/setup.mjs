// Installs what a task needs: `node scripts/setup.mjs build|test|bench|lint`.
// With --check it only names what is missing.
// It is plain JavaScript without imports from npm, because it runs before anything is installed.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, statSync } from "node:fs";
import { fileURLToPath } from "node:url";

/** @typedef {{ name: string, debian: string, found: () => boolean }} Need */

const onlyChecks = process.argv.includes("--check");
const root = fileURLToPath(new URL("..", import.meta.url));

/** @param {string} command @param {string[]} args */
function succeeds(command, ...args) {
  return spawnSync(command, args, { stdio: "ignore" }).status === 0;
}

/** @param {string} name @param {string} debian @param {string} command @returns {Need} */
function program(name, debian, command = debian) {
  return { name, debian, found: () => succeeds(command, "--version") };
}

/** @param {string} name @param {string} debian @param {string} path @returns {Need} */
function library(name, debian, path) {
  const prefixes = ["/usr", "/usr/local", "/opt/homebrew"];
  return { name, debian, found: () => prefixes.some((at) => existsSync(`${at}/${path}`)) };
}

/** @param {string} name @param {string} module @returns {Need} */
function pythonModule(name, module) {
  const pythons = ["/usr/bin/python3", "python3"];
  return {
    name,
    debian: `python3-${module.toLowerCase()}`,
    found: () => pythons.some((python) => succeeds(python, "-c", `import ${module}`)),
  };
}

const build = [
  program("CMake 3.25 or later", "cmake"),
  program("Ninja", "ninja-build", "ninja"),
  program("xz", "xz-utils", "xz"),
  program("Emscripten", "emscripten", "emcc"),
  library("Eigen", "libeigen3-dev", "include/eigen3/Eigen"),
  library("xtensor", "libxtensor-dev", "include/xtensor"),
  library("Highway", "libhwy-dev", "include/hwy"),
  library(
    "the LEMON graph library from lemon.cs.elte.hu, not the parser generator that Homebrew calls lemon",
    "liblemon-dev",
    "include/lemon",
  ),
];
const native = [...build, program("a C++20 compiler", "g++", "c++")];
const nativeTests = [
  ...native,
  library("GoogleTest", "libgtest-dev", "include/gtest"),
  library("GoogleMock", "libgmock-dev", "include/gmock"),
  library("nlohmann/json", "nlohmann-json3-dev", "include/nlohmann"),
];
const browsers = [
  program("Chromium (or set CHROMIUM to its path)", "chromium", process.env.CHROMIUM),
  program("Firefox (or set FIREFOX to its path)", "firefox-esr", process.env.FIREFOX),
];
// Its driver exists for Linux alone. Elsewhere that one test is skipped.
const webKit = (
  process.platform === "linux"
    ? [
        ["WebKitWebDriver", "webkit2gtk-driver"],
        ["Xvfb", "xvfb"],
      ]
    : []
).map(([name, debian]) => library(name, debian, `bin/${name}`));
const benchmarks = library("Google Benchmark", "libbenchmark-dev", "include/benchmark");

/** @type {Record<string, Need[]>} */
const needs = {
  build,
  test: [
    ...nativeTests,
    ...browsers,
    program("git", "git"),
    pythonModule("NumPy", "numpy"),
    pythonModule("Pillow", "PIL"),
    pythonModule("Sphinx", "sphinx"),
    {
      ...pythonModule("Material for MkDocs", "mkdocs.utils as u; u.get_theme_dir('material')"),
      debian: "mkdocs-material",
    },
    { ...pythonModule("MkDocs", "mkdocs"), debian: "mkdocs" },
    pythonModule("nbconvert", "nbconvert"),
    pythonModule("the Jupyter kernel for Python", "ipykernel"),
    ...webKit,
  ],
  bench: [
    ...native,
    ...browsers,
    benchmarks,
    pythonModule("NumPy", "numpy"),
    pythonModule("SciPy", "scipy"),
  ],
  lint: [
    ...nativeTests,
    benchmarks,
    program("git", "git"),
    program("clang-format", "clang-format"),
    program("clang-tidy", "clang-tidy"),
  ],
};

/** @param {string} message @returns {never} */
function stop(message) {
  console.error(message);
  process.exit(1);
}

/** @param {string[]} words */
function runAloud(words) {
  console.log(`$ ${words.join(" ")}`);
  const [command, ...args] = words;
  const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
  return spawnSync(command, args, { cwd: root, env, stdio: "inherit" }).status === 0;
}

function isDebian() {
  const release = "/etc/os-release";
  return existsSync(release) && /^ID="?debian"?$/m.test(readFileSync(release, "utf8"));
}

/** @param {Need[]} missing */
function installSystemPackages(missing) {
  const list = missing.map((need) => `  - ${need.name} (in Debian: ${need.debian})`).join("\n");
  if (onlyChecks || !isDebian()) stop(`Please install these, then run the command again:\n${list}`);

  console.log(`Installing what is missing:\n${list}`);
  const apt = process.getuid?.() === 0 ? ["apt-get"] : ["sudo", "apt-get"];
  const install = ["install", "-y", "--no-install-recommends", ...missing.map((n) => n.debian)];
  // One unreachable source fails the update, yet the others may have all that is needed.
  runAloud([...apt, "update"]);
  if (!runAloud([...apt, ...install])) {
    stop(`That failed. As root, run: apt-get update && apt-get ${install.join(" ")}`);
  }
}

function installNpmPackages() {
  const installed = `${root}node_modules/.package-lock.json`;
  const wanted = statSync(`${root}package-lock.json`).mtimeMs;
  if (existsSync(installed) && statSync(installed).mtimeMs >= wanted) return;
  console.log("Installing the npm packages of package-lock.json into node_modules/.");
  if (!runAloud(["npm", "ci", "--include=dev", "--ignore-scripts"])) stop("npm ci failed.");
}

const task = needs[process.argv[2]] ?? stop(`Name a task: ${Object.keys(needs).join(", ")}.`);
const missing = task.filter((need) => !need.found());
if (missing.length > 0) installSystemPackages(missing);
if (!onlyChecks) installNpmPackages();
