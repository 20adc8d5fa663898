import { mkdirSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { importBundled } from "../../scripts/bundle.js";
import { root } from "../../scripts/shell.js";

/** The exports of modules that need the bundler, such as those that read the core's catalogue. */
export function bundled(...paths) {
  // Test files run side by side, so each bundles an entry of its own.
  const entry = `build/bundled/for-${basename(process.argv[1])}`;
  mkdirSync(`${root}build/bundled`, { recursive: true });
  writeFileSync(
    `${root}${entry}`,
    paths.map((path) => `export * from "../../${path}";\n`).join(""),
  );
  return importBundled(entry);
}
