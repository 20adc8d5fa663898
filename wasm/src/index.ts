import { compileCore } from "./compile.js";
import { instantiateCore } from "./instantiate.js";
import { createLab } from "./lab.js";
import { readFile } from "./pictures/read.js";
import type { Lab, Picture } from "./types.js";

export { DivergedError } from "./errors.js";
export type * from "./types.js";

/** Works in Node, in a page and in a worker, and fetches nothing. All of Lab is synchronous. */
export async function load(): Promise<Lab> {
  return createLab(await instantiateCore(await compileCore()));
}

/**
 * PNG, TIFF, .npy, Netpbm and tables of numbers everywhere, at full precision; in a browser also
 * whatever else it can decode. Integers are divided by their type's maximum, floats and tables are
 * kept, and colour becomes grey. Of several pages, frames or bands it reads the first.
 */
export async function readPicture(file: Uint8Array | Blob): Promise<Picture> {
  const { width, height, pixels } = await readFile(file);
  return { width, height, pixels };
}
