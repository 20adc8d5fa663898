import { loadCore } from "./platform.js";
import type { JobKind, RemoteJob, SettingsOf } from "./protocol.js";
import { WorkerClient } from "./worker_client.js";

// All figures on a page share these workers and one compiled module.

export const cores = Math.min(navigator.hardwareConcurrency || 2, 16);
/** The most workers that figures take unless they ask for every core. */
const fewWorkers = Math.min(cores, 4);
const idleSeconds = 2;

let workers: WorkerClient[] = [];

/** An idle worker that is not among `taken`, or a new one, or failing that the least busy of all. */
function chooseWorker(
  module: WebAssembly.Module,
  most: number,
  taken: WorkerClient[],
): WorkerClient {
  workers = workers.filter(({ alive }) => alive);
  // A slow worker's jobs are often about to be replaced, so the new ones should not queue behind them.
  const offered = workers.length < 2 * most ? workers.filter(({ isSlow }) => !isSlow) : workers;
  const uses = (worker: WorkerClient): number => taken.filter((each) => each === worker).length;
  const [best] = [...offered].sort(
    (a, b) => uses(a) - uses(b) || a.load - b.load || a.jobs - b.jobs,
  );
  if (best && (best.load + uses(best) === 0 || offered.length >= most)) return best;
  const added = new WorkerClient(module, idleSeconds);
  workers.push(added);
  return added;
}

export interface OpenOptions {
  /** Gives the jobs up, and ends their work. */
  signal?: AbortSignal;
  mostWorkers?: number;
}

/** Opens all the jobs, each on a worker of its own while the cores last, or none of them. */
export async function openJobs<K extends JobKind>(
  kind: K,
  list: SettingsOf<K>[],
  { signal, mostWorkers = Math.min(Math.max(fewWorkers, list.length), cores) }: OpenOptions = {},
): Promise<RemoteJob<K>[]> {
  const module = await loadCore();
  const taken: WorkerClient[] = [];
  const opening = list.map(async (settings) => {
    const worker = chooseWorker(module, mostWorkers, taken);
    taken.push(worker);
    return worker.open(kind, settings, signal);
  });
  try {
    return await Promise.all(opening);
  } catch (error) {
    for (const job of opening) job.then(({ close }) => close()).catch(() => undefined);
    throw error;
  }
}

/** For work that may take minutes or exhaust its worker, and must not take other jobs with it. */
export async function openJobAlone<K extends JobKind>(
  kind: K,
  settings: SettingsOf<K>,
  signal?: AbortSignal,
): Promise<RemoteJob<K>> {
  return new WorkerClient(await loadCore(), 0).open(kind, settings, signal);
}
