import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import type { Picture } from "../wasm/src/types.js";
import { importBundled } from "./bundle.js";

/** Reads a path as it was typed to npm, which runs its scripts in the project's root. */
export async function pictureAt(path: string): Promise<Picture> {
  const { readPicture } =
    await importBundled<typeof import("../wasm/src/index.js")>("wasm/src/index.ts");
  return readPicture(readFileSync(resolve(process.env.INIT_CWD ?? ".", path)));
}
