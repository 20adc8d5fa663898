import { finish, type GoesOn, type Handle } from "./core.js";
import type { Watched } from "./types.js";

/** Tells the caller's callback, if there is one, and throws if that asks to stop. */
export function report({ onProgress }: Watched, share: number): void {
  if (onProgress?.(share) === false) throw new Error("The call was cancelled by onProgress.");
}

/** For a call during which the core itself reports. No exception may pass through the core. */
export function watchedBy<T>(watched: Watched, call: (goesOn: GoesOn | undefined) => T): T {
  let stop: { cause: unknown } | undefined;
  const goesOn = (share: number): boolean => {
    try {
      report(watched, share);
    } catch (cause) {
      stop = { cause };
    }
    return !stop;
  };
  try {
    return call(watched.onProgress && goesOn);
  } catch (error) {
    throw stop ? stop.cause : error;
  }
}

/** Runs one of the core's searches to its end, with a report after each step. */
export function finishWatched<H extends Handle<string>, T>(
  watched: Watched,
  search: H,
  advance: (search: H) => T | undefined,
  shareOf: (search: H) => number,
): T {
  const result = finish(search, advance, () => report(watched, shareOf(search)));
  report(watched, 1);
  return result;
}

/** Does `total` units of work in pieces of about a twentieth of a second, with a report after each. */
export function inPieces(watched: Watched, total: number, work: (count: number) => void): void {
  for (let [done, piece] = [0, 1]; done < total; ) {
    const [count, started] = [Math.min(piece, total - done), performance.now()];
    work(count);
    if (performance.now() - started < 25) piece *= 2;
    done += count;
    report(watched, done / total);
  }
}
