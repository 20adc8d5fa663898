import { compileCore } from "./compile.js";
import { instantiateCore } from "./instantiate.js";
import { createLab } from "./lab.js";
import type { Lab } from "./types.js";

export type * from "./types.js";

/** Works in Node, in a page and in a worker, and fetches nothing. All of Lab is synchronous. */
export async function load(): Promise<Lab> {
  return createLab(await instantiateCore(await compileCore()));
}
