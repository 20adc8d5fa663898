import { check, number, wholeNumber } from "./check.js";
import type {
  Core,
  ImageHandle,
  PlaneHandle,
  RegressionHandle,
  RunHandle,
  VectorHandle,
} from "./core.js";
import { withHandle } from "./core.js";
import { inPieces, watchedBy } from "./progress.js";
import { columns, parameters, watching } from "./schemas.js";
import type { ScriptPotential } from "./script_potential.js";
import type { ImageRun, PlaneRun, RegressionRun, Run, VectorRun, Watched } from "./types.js";

/** Frees the memory of runs that are dropped without dispose(). */
const abandoned = new FinalizationRegistry<RunHandle>((handle) => handle.delete());

/** Where the engine lacks the symbol, compilers turn `using` into this one. */
const disposeKey: typeof Symbol.dispose = Symbol.dispose ?? Symbol.for("Symbol.dispose");

/** Like spreading both, but a getter stays a getter. */
function joined<A extends object, B extends object>(a: A, b: B): A & B {
  return Object.defineProperties(a, Object.getOwnPropertyDescriptors(b)) as A & B;
}

/** Adds what all runs share to the members that `particular` builds on the live handle. */
function wrapRun<H extends RunHandle, Members extends object>(
  core: Core,
  handle: H,
  particular: (live: () => H) => Members,
  potential?: ScriptPotential,
): Run & Members {
  let disposed = false;
  const live = (): H => {
    if (disposed) throw new Error("This run has been disposed. Start a new one.");
    potential?.checkIdle();
    return handle;
  };
  // Every member holds on to `live`, so it outlasts them all, even if they are taken apart.
  abandoned.register(live, handle, live);
  const dispose = (): void => {
    if (disposed) return;
    live();
    disposed = true;
    abandoned.unregister(live);
    handle.delete();
  };
  return joined<Members, Run>(particular(live), {
    advance(iterations, options = {}) {
      const work = (count: number): void => {
        const call = (): void => core.advance(live(), count);
        potential ? potential.during(call) : call();
      };
      const total = check("iterations", wholeNumber, iterations);
      // Array's forEach() passes an index here.
      const watched = check("options", watching, typeof options === "number" ? {} : options);
      watched.onProgress && total > 0 ? inPieces(watched, total, work) : work(total);
    },
    get iteration() {
      return core.iteration(live());
    },
    get acceptance() {
      return core.acceptance(live());
    },
    get warnings() {
      return core.warnings(live());
    },
    get notes() {
      return core.notes(live());
    },
    dispose,
    [disposeKey]: dispose,
  });
}

export function wrapPlaneRun(core: Core, handle: PlaneHandle): PlaneRun {
  return wrapRun(core, handle, (live) => ({
    positions: () => core.positions(live()),
    moments: () => core.moments(live()),
    setParameters: (values: Record<string, number>) =>
      core.setParameters(live(), check("parameters", parameters, values)),
  }));
}

export function wrapImageRun(core: Core, handle: ImageHandle, shape: ImageRun["shape"]): ImageRun {
  return wrapRun(core, handle, (live) => ({
    shape,
    state: () => core.state(live()),
    mean: () => core.mean(live()),
    variance: () => core.variance(live()),
    rhat: () => core.rhat(live()),
    monteCarloError: () => core.monteCarloError(live()),
    quantile: (probability) => core.quantile(live(), check("probability", number, probability)),
  }));
}

function drawing(core: Core, live: () => VectorHandle): Omit<VectorRun, keyof Run> {
  return {
    draws: () => core.draws(live()),
    summary: () => core.summary(live()),
    get divergences() {
      return core.divergences(live());
    },
  };
}

export function wrapCustomRun(
  core: Core,
  handle: VectorHandle,
  potential: ScriptPotential,
): VectorRun {
  return wrapRun(core, handle, (live) => drawing(core, live), potential);
}

export function wrapRegressionRun(core: Core, handle: RegressionHandle): RegressionRun {
  const first = core.regressionModel(handle);
  return wrapRun(core, handle, (live) =>
    joined(drawing(core, live), {
      get model() {
        return first.estimates === "fixed" ? first : core.regressionModel(live());
      },
      mostProbable(options: Watched = {}) {
        const watched = check("options", watching, options);
        // The clone outlasts a dispose() from within onProgress.
        return withHandle(live().clone(), (run) =>
          watchedBy(watched, (goesOn) => core.pointEstimate(run, goesOn)),
        );
      },
      leastSquares: () => core.describeRegression(live()).leastSquares,
      predict: (features: ArrayLike<number>[], level = 0.9) =>
        core.predict(live(), check("features", columns, features), check("level", number, level)),
    }),
  );
}
