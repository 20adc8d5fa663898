// npm runs this before packing, and when another project installs this one from git. It also runs
// on a plain `npm install` in the checkout, which should not need the compilers.
import { spawnSync } from "node:child_process";
import { resolve } from "node:path";

const { INIT_CWD = ".", npm_command: command = "" } = process.env;
const inCheckout =
  resolve(INIT_CWD) === process.cwd() && ["install", "ci", "update", "uninstall"].includes(command);
if (!inCheckout) {
  // npm hides this output, so nothing may be installed on the system here. And `npm pack` prints
  // the tarball's name, which must stay alone on the standard output.
  const build = "node scripts/setup.mjs build --check && tsx scripts/build.ts";
  process.exitCode = spawnSync(build, { shell: true, stdio: ["ignore", 2, 2] }).status ?? 1;
}
