import { homedir } from "node:os";
import { delimiter, join } from "node:path";

/**
 * The folders under which libraries are looked for, in order. The check for missing libraries and
 * CMake both use this list, so they find the same ones.
 * @param {NodeJS.ProcessEnv} environment
 * @returns {string[]}
 */
export function libraryPrefixes(environment = process.env) {
  const chosen = (environment.CMAKE_PREFIX_PATH ?? "").split(delimiter);
  const usual = [join(homedir(), ".local"), "/opt/homebrew", "/usr/local", "/usr"];
  return [...new Set([...chosen, environment.CONDA_PREFIX ?? "", ...usual])].filter(Boolean);
}
