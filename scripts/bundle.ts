import { appendFileSync, cpSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { pathToFileURL } from "node:url";
import { deflateRawSync } from "node:zlib";
import { type BuildOptions, build, type Plugin } from "esbuild";
import { noticesFor, packagesOf } from "./notices.js";
import { root, run } from "./shell.js";

const core = `${root}build/wasm/wasm/core`;

const shared = {
  absWorkingDir: root,
  bundle: true,
  metafile: true,
  // Old enough that a browser which cannot run the figure can still parse it, and say so.
  target: ["chrome85", "firefox90", "safari15"],
  legalComments: "none",
  loader: { ".png": "binary", ".css": "text" },
} satisfies BuildOptions;

/** Returns the npm packages that went in, those of the worker included. */
async function bundle(entry: string, options: BuildOptions): Promise<string[]> {
  const inputs: string[] = [];
  const generated: Plugin = {
    name: "generated",
    setup(bundler) {
      bundler.onResolve({ filter: /^core:glue$/ }, () => ({ path: `${core}.mjs` }));
      bundler.onResolve({ filter: /^(core:deflated|worker:source)$/ }, ({ path }) => ({
        path,
        namespace: "generated",
      }));
      // As base64 text the bare module would compress a third worse.
      bundler.onLoad({ filter: /^core:/, namespace: "generated" }, () => ({
        contents: deflateRawSync(readFileSync(`${core}.wasm`), { level: 9 }),
        loader: "binary",
      }));
      // The worker travels inside the script as text, so that the script is the only file.
      bundler.onLoad({ filter: /^worker:/, namespace: "generated" }, async () => {
        const worker = await build({
          ...settings,
          entryPoints: ["web/src/worker/main.ts"],
          write: false,
          banner: {},
          footer: {},
        });
        inputs.push(...Object.keys(worker.metafile?.inputs ?? {}));
        return { contents: worker.outputFiles[0].text, loader: "text" };
      });
    },
  };
  const settings = { ...shared, ...options, plugins: [generated] };
  const { metafile } = await build({ ...settings, entryPoints: [entry] });
  return packagesOf([...inputs, ...Object.keys(metafile?.inputs ?? {})]);
}

/** dist/index.js and its types. It stays readable, since users' bundlers minify again. */
export async function bundlePackage(): Promise<void> {
  const packages = await bundle("wasm/src/index.ts", {
    outfile: "dist/index.js",
    format: "esm",
    target: "es2022",
  });
  writeFileSync(`${root}dist/NOTICES.txt`, noticesFor(packages));
  run("tsc", "--project", "wasm/tsconfig.types.json");
  mkdirSync(`${root}dist/types`, { recursive: true });
  // Only the public declarations ship.
  for (const name of ["index.d.ts", "types.d.ts", "errors.d.ts"])
    cpSync(`${root}build/types/${name}`, `${root}dist/types/${name}`);
}

/** Imports a module that needs the core or the sample pictures, which only the bundler can supply. */
export async function importBundled<Module>(entry: string): Promise<Module> {
  const outfile = `${root}build/bundled/${basename(entry, ".ts")}.mjs`;
  await bundle(entry, { outfile, format: "esm", target: "es2022" });
  return import(pathToFileURL(outfile).href);
}

/** One classic script with everything inside. Returns the npm packages that it holds. */
export function bundleScript(entry: string, outfile: string): Promise<string[]> {
  return bundle(entry, {
    // A documentation site may import the script on its server, where there is nothing to define.
    banner: { js: "if(globalThis.document&&globalThis.customElements)(()=>{" },
    footer: { js: "})();" },
    outfile,
    format: "iife",
    minify: true,
  });
}

/** dist/langevin-lab.js. People copy it alone, so its notices are inside it. */
export async function bundleElement(): Promise<void> {
  const packages = await bundleScript("web/src/index.ts", "dist/langevin-lab.js");
  appendFileSync(
    `${root}dist/langevin-lab.js`,
    `/*!\n${noticesFor(packages).replaceAll("*/", "* /")}*/\n`,
  );
}
