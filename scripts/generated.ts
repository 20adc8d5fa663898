import { execFileSync } from "node:child_process";
import { readFileSync, statSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { constants, deflateRawSync } from "node:zlib";
import { interpolateMagma } from "d3-scale-chromatic";
import { type Plugin, transform } from "esbuild";
import { decode } from "fast-png";
import { predictedLevel } from "../web/src/shared/samples/prediction.js";
import { root } from "./shell.js";

// The modules that wasm/src/generated.d.ts and web/src/assets.d.ts declare.

const core = `${process.env.LANGEVIN_CORE ?? `${root}build/wasm/wasm`}/core`;

/** `stamp` keeps Node from reusing the glue code of an earlier build. */
async function readCatalogue(stamp: number): Promise<string> {
  const module = await WebAssembly.compile(readFileSync(`${core}.wasm`));
  const { default: createModule } = await import(`${pathToFileURL(`${core}.mjs`)}?${stamp}`);
  const { catalogue } = await createModule({
    locateFile: (name: string) => name,
    instantiateWasm(imports: WebAssembly.Imports, receive: (made: WebAssembly.Instance) => void) {
      void WebAssembly.instantiate(module, imports).then(receive);
      return {};
    },
  });
  return JSON.stringify(catalogue());
}

/** Decoding the samples here keeps the PNG reader out of the page, which has it in its worker. */
function packSample(path: string): Uint8Array {
  const { width, height, data, depth, channels } = decode(readFileSync(path));
  if (depth !== 8 || channels !== 1 || Math.max(width, height) > 255) {
    throw new Error(`${path} must be 8-bit grey, and at most 255 pixels a side.`);
  }
  const differences = Array.from(data, (level, i) => level - predictedLevel(data, i, width));
  return deflateRawSync(Uint8Array.from([width, height, ...differences]), {
    strategy: constants.Z_HUFFMAN_ONLY,
  });
}

let known:
  | { stamp: number; deflated: Uint8Array; xz: Uint8Array; catalogue: Promise<string> }
  | undefined;

/** Kept until the core is compiled again, since several bundles need it. */
function latestCore(): NonNullable<typeof known> {
  const stamp = statSync(`${core}.wasm`).mtimeMs;
  if (known?.stamp !== stamp) {
    // As base64 text the bare module would compress a third worse.
    const deflated = deflateRawSync(readFileSync(`${core}.wasm`), { level: 9, memLevel: 7 });
    const xz = execFileSync("xz", [
      "--stdout",
      "--check=crc32",
      "--lzma2=preset=9e,dict=1MiB,pb=0,lc=4,nice=64",
      `${core}.wasm`,
    ]);
    known = { stamp, deflated, xz, catalogue: readCatalogue(stamp) };
  }
  return known;
}

/** `workerSource` bundles the worker, which travels as text so that the script is the only file. */
export function generatedModules(workerSource: () => Promise<string>): Plugin {
  const namespace = "generated";
  return {
    name: namespace,
    setup({ onResolve, onLoad }) {
      onResolve({ filter: /^core:glue$/ }, () => ({ path: `${core}.mjs` }));
      onResolve({ filter: /^(core|worker|colours):/ }, ({ path }) => ({ path, namespace }));
      for (const form of ["deflated", "xz"] as const) {
        onLoad({ filter: new RegExp(`^core:${form}$`), namespace }, () => ({
          contents: latestCore()[form],
          loader: "binary",
        }));
      }
      onLoad({ filter: /^core:catalogue$/, namespace }, async () => {
        return { contents: await latestCore().catalogue, loader: "json" };
      });
      onLoad({ filter: /^worker:source$/, namespace }, async () => ({
        contents: await workerSource(),
        loader: "text",
      }));
      // The library cannot be bundled in part, and its other colour maps weigh 9 kB.
      onLoad({ filter: /^colours:magma$/, namespace }, () => {
        const valueAt = (i: number): number =>
          i < 0 ? 0 : Number.parseInt(interpolateMagma(i / 255).slice(1), 16);
        const steps = Array.from({ length: 256 }, (_, i) => valueAt(i) - valueAt(i - 1));
        return { contents: JSON.stringify(steps), loader: "json" };
      });
      onLoad({ filter: /\.css$/ }, async ({ path }) => ({
        contents: (await transform(readFileSync(path), { loader: "css", minify: true })).code,
        loader: "text",
      }));
      onLoad({ filter: /\.png$/ }, ({ path }) => ({
        contents: packSample(path),
        loader: "binary",
      }));
    },
  };
}
