import { cpSync, mkdirSync } from "node:fs";
import { basename } from "node:path";
import { pathToFileURL } from "node:url";
import { type BuildOptions, build, type Plugin } from "esbuild";
import { root, run } from "./shell.js";

const generated: Plugin = {
  name: "generated",
  setup(bundler) {
    bundler.onResolve({ filter: /^core:/ }, ({ path }) => ({
      path: `${root}build/wasm/wasm/core.${path === "core:glue" ? "mjs" : "wasm"}`,
    }));
    // The worker travels inside the script as text, so that the script is the only file.
    bundler.onResolve({ filter: /^worker:source$/ }, ({ path }) => ({ path, namespace: "worker" }));
    bundler.onLoad({ filter: /./, namespace: "worker" }, async () => {
      const entryPoints = ["web/src/worker/main.ts"];
      const { outputFiles } = await build({ ...shared, entryPoints, write: false });
      return { contents: outputFiles[0].text, loader: "text" };
    });
  },
};

const shared = {
  absWorkingDir: root,
  bundle: true,
  minify: true,
  format: "iife",
  target: "es2022",
  legalComments: "none",
  loader: { ".wasm": "binary", ".png": "binary", ".css": "text" },
  plugins: [generated],
} satisfies BuildOptions;

/** dist/index.js and its types. */
export async function bundlePackage(): Promise<void> {
  await bundleModule("wasm/src/index.ts", "dist/index.js");
  run("tsc", "--project", "wasm/tsconfig.types.json");
  mkdirSync(`${root}dist/types`, { recursive: true });
  // Only the public declarations ship.
  for (const name of ["index.d.ts", "types.d.ts"]) {
    cpSync(`${root}build/types/${name}`, `${root}dist/types/${name}`);
  }
}

/** One module for Node and browsers. It stays readable, since users' bundlers minify again. */
async function bundleModule(entry: string, outfile: string): Promise<void> {
  await build({ ...shared, entryPoints: [entry], outfile, format: "esm", minify: false });
}

/** Imports a module that needs the core or the sample pictures, which only the bundler can supply. */
export async function importBundled<Module>(entry: string): Promise<Module> {
  const outfile = `${root}build/bundled/${basename(entry, ".ts")}.mjs`;
  await bundleModule(entry, outfile);
  return import(pathToFileURL(outfile).href);
}

/** One classic script with everything inside. */
export async function bundleScript(entry: string, outfile: string): Promise<void> {
  await build({ ...shared, entryPoints: [entry], outfile });
}
