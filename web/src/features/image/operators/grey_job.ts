import type { Core } from "../../../../../wasm/src/core.js";
import { readFile } from "../../../../../wasm/src/pictures/read.js";
import type { Reading } from "../../../../../wasm/src/pictures/reading.js";
import type { Handles } from "../../../runtime/handles.js";
import type { Job, Progress } from "../../../runtime/protocol.js";
import type { PostedFile } from "../own_picture/posted_file.js";

/** Reads a file in the worker, which has the decoders. */
export class GreyJob implements Job<Promise<Reading>, undefined, Progress> {
  readonly scene: Promise<Reading>;

  constructor(_core: Core, _handles: Handles, { bytes, bitmap }: PostedFile) {
    this.scene = readFile(bytes, false, bitmap);
  }

  advance(): Progress {
    return { iteration: 0, done: true };
  }
}
