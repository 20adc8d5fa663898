import type { Core } from "../../../../wasm/src/core.js";
import { type ParsedTable, parseTable } from "../../../../wasm/src/tables/table.js";
import type { Handles } from "../../runtime/handles.js";
import { ReadingJob } from "../../runtime/reading_job.js";

export class TableJob extends ReadingJob<ParsedTable> {
  constructor(_core: Core, _handles: Handles, bytes: Uint8Array) {
    super(parseTable(bytes));
  }
}
