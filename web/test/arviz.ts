import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { condaCommand } from "../../scripts/setup/needs.mjs";
import { root } from "../../scripts/shell.js";

const prefix = `${root}build/arviz`;

/** Runs a Python program that prints JSON. Debian has no ArviZ, so it comes from conda-forge. */
export function withArviz(program, folder) {
  if (!existsSync(`${prefix}/bin/python`))
    execFileSync(condaCommand() ?? "micromamba", [
      "create",
      "-y",
      "-q",
      "-p",
      prefix,
      "-c",
      "conda-forge",
      "arviz",
    ]);
  return JSON.parse(execFileSync(`${prefix}/bin/python`, ["-c", program], { cwd: folder }));
}
