// Installs what a task needs: `node scripts/setup.mjs build|test|arm|bench|lint`.
// With --check it only says how.
// It is plain JavaScript without imports from npm, because it runs before anything is installed.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, statSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { aptCommands, aptSystemOf, condaAdvice } from "./setup/commands.mjs";
import { condaCommand, needs } from "./setup/needs.mjs";

/** @typedef {import("./setup/needs.mjs").Need} Need */

const onlyChecks = process.argv.includes("--check");
const root = fileURLToPath(new URL("..", import.meta.url));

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

/** @param {Need[]} missing */
function listOf(missing) {
  return missing.map((need) => `  - ${need.name}`).join("\n");
}

/** @param {Need[]} task */
function installSystemPackages(task) {
  let missing = task.filter((need) => !need.found());
  if (missing.length === 0) return;
  const release = "/etc/os-release";
  const system = existsSync(release) && aptSystemOf(readFileSync(release, "utf8"));
  if (system) {
    const sudo = process.getuid?.() === 0 ? [] : ["sudo"];
    const commands = aptCommands(missing, system).map((words) => [...sudo, ...words]);
    const line = commands.map((words) => words.join(" ")).join(" && ");
    if (onlyChecks) stop(`These are missing:\n${listOf(missing)}\nTo install them:\n\n  ${line}\n`);
    console.log(`Installing what is missing:\n${listOf(missing)}`);
    // One unreachable source fails the update, yet the others may have all that is needed.
    const succeeded = commands.map(runAloud).at(-1);
    missing = missing.filter((need) => !need.found());
    if (missing.length === 0) return;
    console.error(succeeded ? "The system's packages are too old." : `This failed:\n\n  ${line}\n`);
  }
  stop(`These are missing:\n${listOf(missing)}\n${condaAdvice(task, missing, condaCommand())}`);
}

function installNpmPackages() {
  const installed = `${root}node_modules/.package-lock.json`;
  const wanted = statSync(`${root}package-lock.json`).mtimeMs;
  if (existsSync(installed) && statSync(installed).mtimeMs >= wanted) return;
  console.log("Installing the npm packages of package-lock.json into node_modules/.");
  if (!runAloud(["npm", "ci", "--include=dev", "--ignore-scripts"])) stop("npm ci failed.");
}

installSystemPackages(
  needs[process.argv[2]] ?? stop(`Name a task: ${Object.keys(needs).join(", ")}.`),
);
if (!onlyChecks) installNpmPackages();
