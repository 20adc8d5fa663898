import type { Core, Suggestion } from "../../../wasm/src/core.js";
import type { Reading } from "../../../wasm/src/pictures/grey.js";
import { readFile } from "../../../wasm/src/pictures/read.js";
import type { Picture } from "../../../wasm/src/types.js";
import { type Rescale, remarksOn, rescaleFor } from "../files/remarks.js";
import { type Crop, shrink } from "../files/shrink.js";
import type { Owner } from "./owner.js";
import type { Batch, Job, Progress } from "./protocol.js";

export interface PictureScene {
  whole: Crop;
  remarks: string[];
  rescale: Rescale | undefined;
}

/** How a file becomes the picture that is sampled. */
export interface Cut {
  crop: Crop;
  side: number;
  rescaled: boolean;
}

export interface CutPicture extends Progress {
  picture: Picture;
  /** The whole file, small. */
  preview: Picture;
  suggestion: Suggestion;
}

const previewSide = 320;

/** Holds a visitor's file at full size, so that they can crop it again and again. */
export class PictureJob implements Job<Promise<PictureScene>, Cut, CutPicture> {
  readonly scene: Promise<PictureScene>;
  readonly #core: Core;
  #file: { reading: Reading; preview: Picture; rescale?: Rescale } | undefined;

  constructor(core: Core, _owner: Owner, file: Blob) {
    this.#core = core;
    this.scene = readFile(file).then((reading) => {
      const whole = { left: 0, top: 0, width: reading.width, height: reading.height };
      const rescale = rescaleFor(reading);
      this.#file = { reading, preview: shrink(reading, whole, previewSide), rescale };
      return { whole, remarks: remarksOn(reading), rescale };
    });
  }

  advance(_batch: Batch, { crop, side, rescaled }: Cut): CutPicture {
    if (!this.#file) throw new Error("The picture has not been read yet.");
    const { reading, preview, rescale } = this.#file;
    const { black, white } = (rescaled && rescale) || { black: 0, white: 1 };
    const scaled = (source: Picture): Picture => ({
      ...source,
      pixels: Float32Array.from(source.pixels, (value) => (value - black) / (white - black)),
    });
    const picture = scaled(shrink(reading, crop, side));
    return {
      iteration: 0,
      done: true,
      picture,
      preview: scaled(preview),
      suggestion: this.#core.suggest(picture),
    };
  }
}
