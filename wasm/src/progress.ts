import { finish, type Handle } from "./core.js";
import type { Watched } from "./types.js";

/** Tells the caller's callback, if there is one, and throws if that asks to stop. */
export function report({ onProgress }: Watched, share: number): void {
  if (onProgress?.(share) === false) throw new Error("The call was cancelled by onProgress.");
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
