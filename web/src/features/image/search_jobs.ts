import type { Core, Region, RegionAverage } from "../../../../wasm/src/core.js";
import { workThrough } from "../../runtime/batches.js";
import type { Handles } from "../../runtime/handles.js";
import type { Batch, Job, Progress } from "../../runtime/protocol.js";
import {
  type Estimate,
  estimateOf,
  type ImageProblem,
  type ImageScene,
  posed,
  sceneOf,
} from "./problem.js";

type Found<Result> = Progress & { result?: Result; share: number };

/** Advances a search until it has a result. */
class SearchJob<Scene, Result> implements Job<Scene, undefined, Found<Result>> {
  readonly scene: Scene;
  readonly #advance: () => Result | undefined;
  readonly #share: () => number;
  #result: Result | undefined;

  constructor(scene: Scene, advance: () => Result | undefined, share = (): number => 0) {
    this.scene = scene;
    this.#advance = advance;
    this.#share = share;
  }

  advance(batch: Batch): Found<Result> {
    workThrough(batch, () => {
      this.#result ??= this.#advance();
      return this.#result === undefined ? 1 : 0;
    });
    return {
      iteration: 0,
      done: this.#result !== undefined,
      result: this.#result,
      share: this.#share(),
    };
  }
}

export class WeightJob extends SearchJob<ImageScene, number> {
  constructor(core: Core, handles: Handles, problem: ImageProblem) {
    const given = posed(core, problem);
    const search = handles.keep(core.openWeight(given));
    super(
      sceneOf(core, given),
      () => core.advanceWeight(search),
      () => core.shareOfWeight(search),
    );
  }
}

export class ModeJob extends SearchJob<undefined, Estimate> {
  constructor(core: Core, handles: Handles, problem: ImageProblem) {
    const given = posed(core, problem);
    const search = handles.keep(core.openMode(given));
    super(undefined, () => {
      const mode = core.advanceMode(search);
      return mode && estimateOf(core, mode, given.original);
    });
  }
}

export class HoleJob extends SearchJob<undefined, number> {
  constructor(core: Core, handles: Handles, problem: ImageProblem) {
    const search = handles.keep(core.openHoles(posed(core, problem)));
    super(undefined, () => core.advanceHoles(search));
  }
}

export class RegionJob extends SearchJob<undefined, RegionAverage> {
  constructor(
    core: Core,
    handles: Handles,
    { problem, region }: { problem: ImageProblem; region: Region },
  ) {
    const search = handles.keep(core.openRegion(posed(core, problem), region));
    super(undefined, () => core.advanceRegion(search));
  }
}
