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

export interface RemoteJob<K extends JobKind> {
  readonly scene: SceneOf<K>;
  advance(batch: Batch, request: RequestOf<K>): Promise<SnapshotOf<K>>;
  close(): void;
}

interface Seat {
  line: Line;
  jobs: number;
  idleTimer?: ReturnType<typeof setTimeout>;
}

let seats: Seat[] = [];
let lastJob = 0;

function takeSeat(module: WebAssembly.Module, mostWorkers: number): Seat {
  seats = seats.filter(({ line }) => line.alive);
  const [calmest] = [...seats].sort((a, b) => a.line.load - b.line.load || a.jobs - b.jobs);
  const needsAnother = !calmest || (calmest.line.load > 0 && seats.length < mostWorkers);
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

export async function openJob<K extends JobKind>(
  kind: K,
  settings: SettingsOf<K>,
  mostWorkers = fewWorkers,
): Promise<RemoteJob<K>> {
  const seat = takeSeat(await loadCore(), mostWorkers);
  const { line } = seat;
  const job = ++lastJob;
  let closed = false;
  const close = (): void => {
    if (closed) return;
    closed = true;
    line.tell({ type: "close", job });
    leaveSeat(seat);
  };
  try {
    return {
      scene: (await line.ask({ type: "open", job, kind, settings })) as SceneOf<K>,
      advance: (batch, request) =>
        line.ask({ type: "advance", job, batch, request }) as Promise<SnapshotOf<K>>,
      close,
    };
  } catch (error) {
    close();
    throw error;
  }
}
