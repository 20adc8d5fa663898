// The commands that install missing packages.

/** @typedef {import("./needs.mjs").Need} Need */
/** @typedef {"debian" | "ubuntu"} AptSystem */

/**
 * Whose package names a system has, from the text of /etc/os-release. Derivatives such as Mint and
 * Raspberry Pi OS name their parent in ID_LIKE.
 * @param {string} osRelease
 * @returns {AptSystem | undefined}
 */
export function aptSystemOf(osRelease) {
  const lines = osRelease.match(/^ID(_LIKE)?=.*/gm) ?? [];
  const names = lines.join(" ").split(/[\s="']+/);
  return /** @type {const} */ (["ubuntu", "debian"]).find((name) => names.includes(name));
}

/** @param {Need[]} missing @param {AptSystem} system @returns {string[][]} To be run as root. */
export function aptCommands(missing, system) {
  const packages = missing.map((need) => need[system] ?? need.debian);
  const isForArm = packages.some((name) => name.endsWith(":arm64"));
  return [
    ...(isForArm ? [["dpkg", "--add-architecture", "arm64"]] : []),
    ["apt-get", "update"],
    ["apt-get", "install", "-y", "--no-install-recommends", ...packages],
  ];
}

/** @param {Need[]} needs @returns {string[]} */
export function condaPackages(needs) {
  return needs.flatMap((need) => need.conda ?? []);
}

/**
 * How to get the needs from conda-forge, which serves Linux and macOS without root. The environment
 * holds all of them, and not only the missing ones, so that their versions fit together.
 * @param {Need[]} needs @param {Need[]} missing @param {string | undefined} conda
 * @returns {string}
 */
export function condaAdvice(needs, missing, conda) {
  const command = conda ?? "micromamba";
  const others = missing.filter((need) => !need.conda).map((need) => need.name);
  return [
    conda
      ? "These commands install them from conda-forge:"
      : "Install micromamba (https://mamba.readthedocs.io). Then these commands install them from conda-forge:",
    "",
    `  ${command} create -y -n langevin -c conda-forge ${condaPackages(needs).join(" ")}`,
    `  ${command} activate langevin`,
    "",
    ...(others.length > 0 ? [`Take these from your system's packages: ${others.join(", ")}.`] : []),
    "Then run the same npm command again. Libraries that you have elsewhere are found if",
    "CMAKE_PREFIX_PATH names the folder that holds their include/.",
  ].join("\n");
}
