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

/** Advances a search until it has a result. */
class SearchJob<Scene, Result> implements Job<Scene, undefined, Progress & { result?: Result }> {
  readonly scene: Scene;
  readonly #advance: () => Result | undefined;
  #result: Result | undefined;

  constructor(scene: Scene, advance: () => Result | undefined) {
    this.scene = scene;
    this.#advance = advance;
  }

  advance(batch: Batch): Progress & { result?: Result } {
    workThrough(batch, () => {
      this.#result ??= this.#advance();
      return this.#result === undefined ? 1 : 0;
    });
    return { iteration: 0, done: this.#result !== undefined, result: this.#result };
  }
}

export class WeightJob extends SearchJob<ImageScene, number> {
  constructor(core: Core, handles: Handles, problem: ImageProblem) {
    const given = posed(core, problem);
    const search = handles.keep(core.openWeight(given));
    super(sceneOf(core, given), () => core.advanceWeight(search));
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
