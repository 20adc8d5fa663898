import { readFileSync, statSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { deflateRawSync } from "node:zlib";
import { type Plugin, transform } from "esbuild";
import { root } from "./shell.js";

// The modules that wasm/src/generated.d.ts and web/src/assets.d.ts declare.

/** The WebAssembly modules of wasm/CMakeLists.txt. */
export type ModuleName = "core" | "plane";

function pathOf(name: ModuleName): string {
  return `${process.env.LANGEVIN_CORE ?? `${root}build/wasm/wasm`}/${name}`;
}

/** Everything that Emscripten and the bindings export from a module, as it was last compiled. */
export async function exportsOf(name: ModuleName): Promise<Record<string, () => unknown>> {
  const path = pathOf(name);
  const module = await WebAssembly.compile(readFileSync(`${path}.wasm`));
  // The query keeps Node from reusing the glue code of an earlier build.
  const glue = `${pathToFileURL(`${path}.mjs`)}?${statSync(`${path}.wasm`).mtimeMs}`;
  const { default: createModule } = await import(glue);
  return createModule({
    locateFile: (file: string) => file,
    instantiateWasm(imports: WebAssembly.Imports, receive: (made: WebAssembly.Instance) => void) {
      void WebAssembly.instantiate(module, imports).then(receive);
      return {};
    },
  });
}

/** `workerSource` bundles the worker, which travels as text so that the script is the only file. */
export function generatedModules(module: ModuleName, workerSource: () => Promise<string>): Plugin {
  const namespace = "generated";
  return {
    name: namespace,
    setup({ onResolve, onLoad }) {
      onResolve({ filter: /^core:glue$/ }, () => ({ path: `${pathOf(module)}.mjs` }));
      onResolve({ filter: /^(core|worker):/ }, ({ path }) => ({ path, namespace }));
      // As base64 text, the bare module would compress a third worse.
      onLoad({ filter: /^core:deflated$/, namespace }, () => ({
        contents: deflateRawSync(readFileSync(`${pathOf(module)}.wasm`), { level: 9 }),
        loader: "binary",
      }));
      onLoad({ filter: /^core:catalogue$/, namespace }, async () => ({
        contents: JSON.stringify((await exportsOf("core")).catalogue()),
        loader: "json",
      }));
      onLoad({ filter: /^worker:source$/, namespace }, async () => ({
        contents: await workerSource(),
        loader: "text",
      }));
      onLoad({ filter: /\.css$/ }, async ({ path }) => ({
        contents: (await transform(readFileSync(path), { loader: "css", minify: true })).code,
        loader: "text",
      }));
    },
  };
}
