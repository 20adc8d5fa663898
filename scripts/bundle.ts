import { appendFileSync, cpSync, mkdirSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { type BuildOptions, build } from "esbuild";
import { generatedModules } from "./generated.js";
import { noticesFor, packagesOf } from "./notices.js";
import { root, run } from "./shell.js";

const shared = {
  absWorkingDir: root,
  bundle: true,
  metafile: true,
  // Old enough that a browser which cannot run the figure can still parse it, and say so.
  target: ["chrome85", "firefox90", "safari15"],
  legalComments: "none",
  loader: { ".css": "text" },
} satisfies BuildOptions;

/** Returns the npm packages that went in, those of the worker included. */
async function bundle(entry: string, options: BuildOptions): Promise<string[]> {
  const inputs: string[] = [];
  const generated = generatedModules(async (): Promise<string> => {
    const entryPoints = ["web/src/worker.ts"];
    const worker = await build({ ...settings, entryPoints, write: false, banner: {}, footer: {} });
    inputs.push(...Object.keys(worker.metafile?.inputs ?? {}));
    return worker.outputFiles[0].text;
  });
  const settings = { ...shared, ...options, plugins: [generated] };
  const { metafile } = await build({ ...settings, entryPoints: [entry] });
  inputs.push(...Object.keys(metafile?.inputs ?? {}));
  if (inputs.includes("generated:colours:magma")) inputs.push("node_modules/d3-scale-chromatic");
  return packagesOf(inputs);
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
  const outfile = `${root}build/bundled/${entry.replace(/\W/g, "_")}.mjs`;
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
