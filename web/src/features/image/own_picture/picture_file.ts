import { LatestTask } from "../../../runtime/latest_task.js";
import { openJobAlone } from "../../../runtime/pool.js";
import { noWork, type RemoteJob, WorkerLostError } from "../../../runtime/protocol.js";
import { messageOf } from "../../../support/helpers.js";
import type { Cut } from "../settings.js";
import type { PictureScene } from "./job.js";
import type { OwnPicture } from "./own_picture.js";
import { postedFile } from "./posted_file.js";

interface OpenFile {
  name: string;
  job: RemoteJob<"picture">;
}

async function cutOf({ name, job }: OpenFile, cut: Cut): Promise<OwnPicture> {
  return { ...job.scene, ...(await job.advance(noWork, cut)), name, cut };
}

/** The worker that holds a visitor's file. A new file that cannot be read leaves the last one open. */
export class PictureFile {
  readonly #task = new LatestTask();
  readonly #onProblem: (problem: string) => void;
  #open: OpenFile | undefined;

  constructor(onProblem: (problem: string) => void) {
    this.#onProblem = onProblem;
  }

  open(
    file: File,
    firstCut: (scene: PictureScene) => Cut,
    onRead: (own: OwnPicture) => void,
  ): void {
    const read = async (signal: AbortSignal): Promise<[OpenFile, OwnPicture]> => {
      const posted = await postedFile(file);
      const job = await openJobAlone("picture", posted, signal).finally(() =>
        posted.bitmap?.close(),
      );
      const opened = { name: file.name, job };
      return [opened, await cutOf(opened, firstCut(job.scene))];
    };
    const replace = ([opened, own]: [OpenFile, OwnPicture]): void => {
      this.#open?.job.close();
      this.#open = opened;
      onRead(own);
    };
    this.#task.start(read, replace, (error) => this.#fail(file.name, error));
  }

  /** It gives up whatever was asked for before. Without a cut, that is all. */
  recut(cut: Cut | undefined, onCut: (own: OwnPicture) => void): void {
    const file = this.#open;
    this.#task.dispose();
    if (file && cut)
      this.#task.start(
        () => cutOf(file, cut),
        onCut,
        (error) => this.#fail(file.name, error),
      );
  }

  dispose(): void {
    this.#task.dispose();
    this.#open?.job.close();
  }

  #fail(name: string, error: unknown): void {
    const outOfMemory = "The browser ran out of memory or time. Try a smaller picture.";
    this.#onProblem(
      `${name}: ${error instanceof WorkerLostError ? outOfMemory : messageOf(error)}`,
    );
  }
}
