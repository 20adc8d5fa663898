import { openJobAlone } from "../../../runtime/pool.js";
import { noWork, type RemoteJob, WorkerLostError } from "../../../runtime/protocol.js";
import { messageOf } from "../../../support/helpers.js";
import { boxInside } from "../box_fields.js";
import type { Cut, ImageFigure } from "../settings.js";
import type { CutPicture, Part, PictureScene } from "./job.js";
import { postedFile } from "./posted_file.js";

interface CutFile extends PictureScene, CutPicture {
  name: string;
  cut: Cut;
}

export type Loaded = CutFile & Part;

const firstSide = 256;

/** A visitor's file. What goes wrong with a new one leaves the last one in place. */
export class OwnPicture {
  mode: ImageFigure["mode"] = "degrade";
  /** The name of the file that is being read. */
  reading: string | undefined;
  error: string | undefined;
  readonly #onChange: (newPicture: boolean) => void;
  #file: CutFile | undefined;
  #job: RemoteJob<"picture"> | undefined;
  /** Counts requests, so that only the latest one takes effect. */
  #latest = 0;

  constructor(onChange: (newPicture: boolean) => void) {
    this.#onChange = onChange;
  }

  /** The file, with the part of it that suits the mode. */
  get loaded(): Loaded | undefined {
    return this.#file && { ...this.#file, ...this.#file.parts[this.mode] };
  }

  open(file: File, wanted: Partial<Cut> = {}): void {
    const side = this.loaded?.cut.side ?? firstSide;
    this.reading = file.name;
    void this.#attempt(file.name, async () => {
      const posted = await postedFile(file);
      const job = await openJobAlone("picture", posted).finally(() => posted.bitmap?.close());
      return [job, { crop: job.scene.whole, side, rescaled: false, colour: true, ...wanted }];
    });
  }

  recut(change: Partial<Cut>): void {
    const [job, loaded] = [this.#job, this.loaded];
    if (job && loaded && !this.reading)
      void this.#attempt(loaded.name, async () => [job, { ...loaded.cut, ...change }]);
  }

  dispose(): void {
    this.#latest++;
    this.#job?.close();
  }

  async #attempt(name: string, prepare: () => Promise<[RemoteJob<"picture">, Cut]>): Promise<void> {
    const request = ++this.#latest;
    this.error = undefined;
    this.#onChange(false);
    let job: RemoteJob<"picture"> | undefined;
    try {
      const [prepared, asked] = await prepare();
      job = prepared;
      const cut = { ...asked, crop: boxInside(job.scene.whole, asked.crop) };
      const result = await job.advance(noWork, cut);
      if (request !== this.#latest) return;
      if (job !== this.#job) this.#job?.close();
      this.#job = job;
      this.#file = { ...job.scene, ...result, name, cut };
    } catch (error) {
      if (request !== this.#latest) return;
      const lost = error instanceof WorkerLostError;
      this.error = `${name}: ${lost ? "The browser ran out of memory or time. Try a smaller picture." : messageOf(error)}`;
    } finally {
      if (job !== this.#job) job?.close();
    }
    this.reading = undefined;
    this.#onChange(this.error === undefined);
  }
}
