import type { Handle } from "../../../wasm/src/core.js";

type Deletable = Pick<Handle<string>, "delete">;

/** A job's objects in the core's memory, which are freed together. */
export class Handles {
  #handles: Deletable[] = [];

  keep<H extends Deletable>(handle: H): H {
    this.#handles.push(handle);
    return handle;
  }

  /** For objects that may be freed earlier than the others. */
  nested(): Handles {
    const inner = new Handles();
    this.keep({ delete: () => inner.free() });
    return inner;
  }

  free(): void {
    for (const handle of this.#handles.splice(0)) handle.delete();
  }
}
