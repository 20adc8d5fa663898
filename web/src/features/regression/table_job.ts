import type { Core } from "../../../../wasm/src/core.js";
import { parseTable } from "../../../../wasm/src/tables/table.js";
import type { Handles } from "../../runtime/handles.js";
import { ReadingJob } from "../../runtime/reading_job.js";
import { identityOf } from "../../shared/file_identity.js";
import type { OwnTable } from "./state.js";

export class TableJob extends ReadingJob<Omit<OwnTable, "file">> {
  constructor(_core: Core, _handles: Handles, bytes: Uint8Array) {
    super(
      parseTable(bytes).then((table) => ({
        table,
        identity: identityOf(bytes, [table.rowNumbers.length, table.names.length]),
      })),
    );
  }
}
