import { cpSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { type BuildOptions, build } from "esbuild";
import { safeInsideTag } from "../web/src/support/helpers.js";
import { generatedModules, type ModuleName } from "./generated.js";
import { noticesFor, packagesOf } from "./notices.js";
import { root, run } from "./shell.js";

const shared = {
  absWorkingDir: root,
  bundle: true,
  metafile: true,
  // Old enough that a browser which cannot run the figure can still parse it, and say so.
  target: ["chrome85", "firefox90", "safari15"],
  legalComments: "none",
  loader: { ".png": "binary" },
} satisfies BuildOptions;

/** What a script that defines the element is made of. */
interface ElementScript {
  entry: string;
  worker: string;
  module: ModuleName;
}

export const elementScripts = {
  "langevin-lab.js": { entry: "web/src/index.ts", worker: "web/src/worker.ts", module: "core" },
  "langevin-plane.js": {
    entry: "web/src/plane_index.ts",
    worker: "web/src/plane_worker.ts",
    module: "plane",
  },
} satisfies Record<string, ElementScript>;

/** Returns the npm packages that went in, those of the worker included. */
async function bundle(
  entry: string,
  options: BuildOptions & { outfile: string },
  { worker, module }: ElementScript = elementScripts["langevin-lab.js"],
): Promise<string[]> {
  const inputs: string[] = [];
  const generated = generatedModules(module, async (): Promise<string> => {
    const built = await build({ ...settings, entryPoints: [worker], write: false });
    inputs.push(...Object.keys(built.metafile?.inputs ?? {}));
    return built.outputFiles[0].text;
  });
  const settings = { ...shared, ...options, plugins: [generated] };
  const { metafile } = await build({ ...settings, entryPoints: [entry] });
  const outfile = resolve(root, options.outfile);
  writeFileSync(outfile, inAscii(readFileSync(outfile, "utf8")));
  inputs.push(...Object.keys(metafile?.inputs ?? {}));
  return packagesOf(inputs);
}

/**
 * A host page may have any encoding, and reads a script in that one. esbuild escapes strings, but not
 * tagged templates or regular expressions.
 */
function inAscii(script: string): string {
  const escaped = (unit: string): string =>
    `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return script.replace(/[\u0080-\uffff]/g, escaped);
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

const classicScript = { format: "iife", minify: true } satisfies BuildOptions;

/** Returns the npm packages that it holds. */
export function bundleScript(entry: string, outfile: string, define = {}): Promise<string[]> {
  return bundle(entry, { ...classicScript, outfile, define });
}

/** People copy such a script alone, so its notices are inside it. */
async function bundleElement(outfile: string, source: ElementScript): Promise<string[]> {
  const packages = await bundle(source.entry, { ...classicScript, outfile }, source);
  const code = readFileSync(outfile, "utf8");
  const notices = `/*!\n${inAscii(noticesFor(packages)).replaceAll("*/", "* /")}*/`;
  // It is one named function, whose text a saved page needs. On a server there is nothing to define.
  const script = `if(globalThis.document&&globalThis.customElements)(function langevinLabScript(){${code}${notices}})();\n`;
  writeFileSync(outfile, safeInsideTag(script));
  return packages;
}

/** Writes both scripts into dist/, and returns the npm packages that they hold. */
export async function bundleElements(): Promise<string[]> {
  const packages = await Promise.all(
    Object.entries(elementScripts).map(([file, source]) =>
      bundleElement(`${root}dist/${file}`, source),
    ),
  );
  return [...new Set(packages.flat())].sort();
}
