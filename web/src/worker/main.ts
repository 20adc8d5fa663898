import { type Core, FormulaError } from "../../../wasm/src/core.js";
import { instantiateCore } from "../../../wasm/src/instantiate.js";
import { messageOf } from "../support.js";
import { ImageJob } from "./image_job.js";
import { Owner } from "./owner.js";
import { PictureJob } from "./picture_job.js";
import { PlaneJob } from "./plane_job.js";
import type { Answer, Job, JobKind, Progress, Question, ToWorker } from "./protocol.js";
import { ReferenceJob } from "./reference_job.js";
import { ReplayJob } from "./replay_job.js";
import { TaskJob } from "./task_job.js";

type AnyJob = Job<unknown, never, Progress>;

const kinds: Record<JobKind, new (core: Core, owner: Owner, settings: never) => AnyJob> = {
  plane: PlaneJob,
  image: ImageJob,
  reference: ReferenceJob,
  replay: ReplayJob,
  picture: PictureJob,
  task: TaskJob,
};
const jobs = new Map<number, { job: AnyJob; owner: Owner }>();
let loading: Promise<Core>;

function answer(core: Core, question: Question): unknown {
  if (question.type === "advance") {
    return jobs.get(question.job)?.job.advance(question.batch, question.request as never);
  }
  const owner = new Owner();
  try {
    const job = new kinds[question.kind](core, owner, question.settings as never);
    jobs.set(question.job, { job, owner });
    return job.scene;
  } catch (error) {
    owner.free();
    throw error;
  }
}

function reply(message: Answer): void {
  postMessage(message);
}

async function receive(message: ToWorker): Promise<void> {
  if (message.type === "core") loading = instantiateCore(message.module);
  const core = await loading;
  if (message.type === "core") return;
  if (message.type === "close") {
    jobs.get(message.job)?.owner.free();
    jobs.delete(message.job);
    return;
  }
  try {
    const value = answer(core, message);
    reply({ type: "value", value: value instanceof Promise ? await value : value });
  } catch (error) {
    // After a trap the core's memory cannot be trusted.
    if (error instanceof WebAssembly.RuntimeError) throw error;
    const span = error instanceof FormulaError ? error.span : undefined;
    reply({ type: "refusal", message: messageOf(error), span });
  }
}

addEventListener("message", (event: MessageEvent<ToWorker>) => {
  receive(event.data).catch((error) => reply({ type: "crash", message: messageOf(error) }));
});
