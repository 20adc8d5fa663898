import type { PlaneCore } from "../../wasm/src/core.js";
import { PlaneJob } from "./features/plane/job/job.js";
import { serveJobs } from "./runtime/job_server.js";
import type { JobClass } from "./runtime/protocol.js";

// The worker of langevin-plane.js, whose jobs may call only the functions of plane.wasm.

serveJobs({ plane: PlaneJob } satisfies Record<string, JobClass<PlaneCore>>);
