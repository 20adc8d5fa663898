import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { test } from "node:test";
import { aptCommands, aptSystemOf, condaAdvice } from "../../scripts/setup/commands.mjs";
import { needs } from "../../scripts/setup/needs.mjs";
import { libraryPrefixes } from "../../scripts/setup/prefixes.mjs";
import { root } from "../../scripts/shell.js";

// The script that installs what is missing. Nothing is installed here.

test("Debian, Ubuntu and their derivatives use apt-get, and other systems do not", () => {
  for (const [release, system] of [
    ['PRETTY_NAME="Debian GNU/Linux 12"\nID=debian\n', "debian"],
    ["ID=ubuntu\nID_LIKE=debian\n", "ubuntu"],
    ['ID=linuxmint\nID_LIKE="ubuntu debian"\n', "ubuntu"],
    ["ID=raspbian\nID_LIKE=debian\n", "debian"],
    ['NAME="Not debian"\nID=fedora\nVERSION_ID=41\n', undefined],
  ]) {
    assert.equal(aptSystemOf(release), system, release);
  }
});

test("Ubuntu gets its own package names, and Arm's packages their architecture", () => {
  const words = (task, system) => aptCommands(needs[task], system).flat();
  assert.ok(words("test", "debian").includes("firefox-esr"));
  assert.ok(!words("test", "ubuntu").includes("firefox-esr"));
  assert.deepEqual(words("arm", "debian").slice(0, 3), ["dpkg", "--add-architecture", "arm64"]);
  assert.deepEqual(words("build", "ubuntu").slice(0, 2), ["apt-get", "update"]);
});

test("other systems get one command for all that the build needs", () => {
  assert.match(
    condaAdvice(needs.build, needs.build.slice(0, 1), "conda"),
    /\n {2}conda create -y -n langevin -c conda-forge cmake .*emscripten eigen xtensor libhwy lemon\n/,
  );
});

test("libraries are looked for under CMAKE_PREFIX_PATH and conda, before the system", () => {
  const prefixes = libraryPrefixes({ CMAKE_PREFIX_PATH: "/a:/b", CONDA_PREFIX: "/c" });
  assert.deepEqual([...prefixes.slice(0, 3), prefixes.at(-1)], ["/a", "/b", "/c", "/usr"]);
});

function check(task) {
  const script = [`${root}scripts/setup.mjs`, task, "--check"];
  return spawnSync(process.execPath, script, { env: { PATH: "/nowhere" }, encoding: "utf8" });
}

test("with --check it names what is missing, prints a command and installs nothing", () => {
  const { status, stderr } = check("build");
  assert.equal(status, 1);
  assert.match(stderr, /- Emscripten\n.*\n {2}.*(apt-get install|create) .*emscripten/s);
});
