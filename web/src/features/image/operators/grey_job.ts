import type { Core } from "../../../../../wasm/src/core.js";
import { readDrawing } from "../../../../../wasm/src/pictures/read.js";
import type { Reading } from "../../../../../wasm/src/pictures/reading.js";
import type { Handles } from "../../../runtime/handles.js";
import { ReadingJob } from "../../../runtime/reading_job.js";
import type { PostedFile } from "../own_picture/posted_file.js";

export class GreyJob extends ReadingJob<Reading> {
  constructor(_core: Core, _handles: Handles, { bytes, bitmap }: PostedFile) {
    super(readDrawing(bytes, bitmap));
  }
}
