import type { Job, Progress } from "./protocol.js";

/** A job whose whole result is its scene: a file, as the worker's readers see it. */
export class ReadingJob<Content> implements Job<Promise<Content>, undefined, Progress> {
  readonly scene: Promise<Content>;

  constructor(content: Promise<Content>) {
    this.scene = content;
  }

  advance(): Progress {
    return { iteration: 0, done: true };
  }
}
