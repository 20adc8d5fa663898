import type { Handle } from "../../../wasm/src/core.js";

/** Keeps track of a job's objects in the core's memory, to free them together. */
export class Owner {
  #handles: Handle<string>[] = [];

  keep<H extends Handle<string>>(handle: H): H {
    this.#handles.push(handle);
    return handle;
  }

  free(): void {
    for (const handle of this.#handles.splice(0)) handle.delete();
  }
}
