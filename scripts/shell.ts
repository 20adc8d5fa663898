import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

/** Debian's Python modules belong to Debian's Python, which need not be first on the PATH. */
export const python = existsSync("/usr/bin/python3") ? "/usr/bin/python3" : "python3";

function spawn(command: string, args: string[], capture: boolean): string {
  const result = spawnSync(command, args, {
    cwd: root,
    encoding: "utf8",
    maxBuffer: 1e8,
    stdio: ["ignore", capture ? "pipe" : "inherit", "inherit"],
  });
  if (result.status !== 0) {
    console.error(`Failed: ${command} ${args.join(" ")}`, result.error?.message ?? "");
    process.exit(result.status ?? 1);
  }
  return result.stdout;
}

/** Runs a command in the project's root, and ends this process if it fails. */
export function run(command: string, ...args: string[]): void {
  spawn(command, args, false);
}

/** As `run`, and returns what the command printed. */
export function output(command: string, ...args: string[]): string {
  return spawn(command, args, true);
}
