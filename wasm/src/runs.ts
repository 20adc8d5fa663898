import { check, number, wholeNumber } from "./check.js";
import type { Core, ImageHandle, PlaneHandle, RunHandle } from "./core.js";
import type { ImageRun, PlaneRun, Run } from "./types.js";

/** Frees the memory of runs that are dropped without dispose(). */
const abandoned = new FinalizationRegistry<RunHandle>((handle) => handle.delete());

/** Where the engine lacks the symbol, compilers turn `using` into this one. */
const disposeKey: typeof Symbol.dispose = Symbol.dispose ?? Symbol.for("Symbol.dispose");

/** Adds what all runs share to the members that `particular` builds on the live handle. */
function wrapRun<H extends RunHandle, Members extends object>(
  core: Core,
  handle: H,
  particular: (live: () => H) => Members,
): Run & Members {
  let disposed = false;
  const live = (): H => {
    if (disposed) throw new Error("This run has been disposed. Start a new one.");
    return handle;
  };
  // Every member holds on to `live`, so it outlasts them all, even if they are taken apart.
  abandoned.register(live, handle, live);
  const dispose = (): void => {
    if (disposed) return;
    disposed = true;
    abandoned.unregister(live);
    handle.delete();
  };
  return {
    ...particular(live),
    advance: (iterations) => core.advance(live(), check("iterations", wholeNumber, iterations)),
    get iteration() {
      return core.iteration(live());
    },
    get acceptance() {
      return core.acceptance(live());
    },
    get warnings() {
      return core.warnings(live());
    },
    dispose,
    [disposeKey]: dispose,
  };
}

export function wrapPlaneRun(core: Core, handle: PlaneHandle): PlaneRun {
  return wrapRun(core, handle, (live) => ({
    positions: () => core.positions(live()),
    moments: () => core.moments(live()),
  }));
}

export function wrapImageRun(core: Core, handle: ImageHandle, shape: ImageRun["shape"]): ImageRun {
  return wrapRun(core, handle, (live) => ({
    shape,
    state: () => core.state(live()),
    mean: () => core.mean(live()),
    variance: () => core.variance(live()),
    quantile: (probability) => core.quantile(live(), check("probability", number, probability)),
  }));
}
