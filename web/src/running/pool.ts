import type {
  Batch,
  JobKind,
  RequestOf,
  SceneOf,
  SettingsOf,
  SnapshotOf,
} from "../worker/protocol.js";
import { Line, WorkerLostError } from "./line.js";
import { loadCore } from "./platform.js";

// All figures on a page share these workers and one compiled module.

export const cores = Math.min(navigator.hardwareConcurrency || 2, 16);
/** The most workers that figures take unless they ask for every core. */
const fewWorkers = Math.min(cores, 4);
/** A WebAssembly memory never shrinks, so ending a worker without jobs is what frees it. */
const idleMilliseconds = 2000;

/** A batch that only fetches a snapshot. */
export const noWork = { iterations: 0, milliseconds: 0 };

export interface RemoteJob<K extends JobKind> {
  readonly scene: SceneOf<K>;
  advance(batch: Batch & { quiet?: false }, request: RequestOf<K>): Promise<SnapshotOf<K>>;
  advance(batch: Batch, request: RequestOf<K>): Promise<SnapshotOf<K> | undefined>;
  close(): void;
}

interface Seat {
  line: Line;
  jobs: number;
  idleTimer?: ReturnType<typeof setTimeout>;
}

let seats: Seat[] = [];
let lastJob = 0;

/** The calmest worker that is not among `taken`, or a new one, or failing that the calmest of all. */
function takeSeat(module: WebAssembly.Module, mostWorkers: number, taken: Seat[] = []): Seat {
  seats = seats.filter(({ line }) => line.alive);
  const uses = (seat: Seat): number => taken.filter((each) => each === seat).length;
  const [calmest] = [...seats].sort(
    (a, b) => uses(a) - uses(b) || a.line.load - b.line.load || a.jobs - b.jobs,
  );
  const needsAnother =
    !calmest || (calmest.line.load + uses(calmest) > 0 && seats.length < mostWorkers);
  const seat = needsAnother ? { line: new Line(module), jobs: 0 } : calmest;
  if (needsAnother) seats.push(seat);
  clearTimeout(seat.idleTimer);
  seat.jobs++;
  return seat;
}

function leaveSeat(seat: Seat): void {
  if (--seat.jobs > 0) return;
  seat.idleTimer = setTimeout(() => seat.line.end(new WorkerLostError("idle")), idleMilliseconds);
}

async function openOn<K extends JobKind>(
  line: Line,
  kind: K,
  settings: SettingsOf<K>,
  onClose: () => void,
): Promise<RemoteJob<K>> {
  const job = ++lastJob;
  let closed = false;
  const close = (): void => {
    if (closed) return;
    closed = true;
    line.tell({ type: "close", job });
    onClose();
  };
  try {
    return {
      scene: (await line.ask({ type: "open", job, kind, settings })) as SceneOf<K>,
      advance: (batch: Batch, request: RequestOf<K>) =>
        line.ask({ type: "advance", job, batch, request }) as Promise<SnapshotOf<K>>,
      close,
    };
  } catch (error) {
    close();
    throw error;
  }
}

/** Opens all the jobs, each on a worker of its own while the cores last, or none of them. */
export async function openJobs<K extends JobKind>(
  kind: K,
  list: SettingsOf<K>[],
  mostWorkers = Math.min(Math.max(fewWorkers, list.length), cores),
): Promise<RemoteJob<K>[]> {
  const module = await loadCore();
  const taken: Seat[] = [];
  const opening = list.map(async (settings) => {
    const seat = takeSeat(module, mostWorkers, taken);
    taken.push(seat);
    return openOn(seat.line, kind, settings, () => leaveSeat(seat));
  });
  try {
    return await Promise.all(opening);
  } catch (error) {
    for (const job of opening)
      job.then(
        ({ close }) => close(),
        () => undefined,
      );
    throw error;
  }
}

/** For work that may take minutes or exhaust its worker, and must not take other jobs with it. */
export async function openJobAlone<K extends JobKind>(
  kind: K,
  settings: SettingsOf<K>,
): Promise<RemoteJob<K>> {
  const line = new Line(await loadCore(), 120);
  return openOn(line, kind, settings, () => line.end(new WorkerLostError("closed")));
}
