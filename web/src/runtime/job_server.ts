import type { Core } from "../../../wasm/src/core.js";
import { instantiateCore } from "../../../wasm/src/instantiate.js";
import { FormulaError, refusalOf } from "../../../wasm/src/refusal.js";
import { messageOf } from "../support/helpers.js";
import { Handles } from "./handles.js";
import type { Answer, JobClass, Question, ToWorker } from "./protocol.js";

// The worker's end of the protocol.

type JobClasses = Record<string, JobClass>;

const jobs = new Map<number, { job: InstanceType<JobClass>; handles: Handles }>();
let loading: Promise<Core>;

function answer(kinds: JobClasses, core: Core, question: Question): unknown {
  if (question.type === "advance") {
    return jobs.get(question.job)?.job.advance(question.batch, question.request as never);
  }
  const handles = new Handles();
  try {
    const job = new kinds[question.kind](core, handles, question.settings as never);
    jobs.set(question.job, { job, handles });
    return job.scene;
  } catch (error) {
    handles.free();
    throw error;
  }
}

function reply(message: Answer): void {
  postMessage(message);
}

async function receive(kinds: JobClasses, message: ToWorker): Promise<void> {
  if (message.type === "core") loading = instantiateCore(message.module);
  const core = await loading;
  if (message.type === "core") return;
  if (message.type === "close") {
    jobs.get(message.job)?.handles.free();
    jobs.delete(message.job);
    return;
  }
  try {
    const value = answer(kinds, core, message);
    reply({ type: "value", value: value instanceof Promise ? await value : value });
  } catch (error) {
    // After a trap the core's memory cannot be trusted.
    if (error instanceof WebAssembly.RuntimeError) throw error;
    const span = error instanceof FormulaError ? error.span : undefined;
    reply({
      type: "failure",
      failure: { message: messageOf(error), refusal: refusalOf(error), span },
    });
  }
}

/** `kinds` must hold every job that the features of its script open. */
export function serveJobs(kinds: JobClasses): void {
  addEventListener("message", (event: MessageEvent<ToWorker>) => {
    receive(kinds, event.data).catch((error) =>
      reply({ type: "crash", message: messageOf(error) }),
    );
  });
}
