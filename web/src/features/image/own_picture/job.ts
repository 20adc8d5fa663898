import type { Core } from "../../../../../wasm/src/core.js";
import type { Reading } from "../../../../../wasm/src/pictures/grey.js";
import { readFile } from "../../../../../wasm/src/pictures/read.js";
import type { Picture } from "../../../../../wasm/src/types.js";
import type { Handles } from "../../../runtime/handles.js";
import type { Batch, Job, Progress } from "../../../runtime/protocol.js";
import type { ImageFigure } from "../settings.js";
import type { PostedFile } from "./posted_file.js";
import { type Rescale, rangeOf, remarksOn, rescaleFor } from "./remarks.js";
import { type Crop, middleOf, shrink } from "./shrink.js";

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

/** The picture that is sampled, and the part of the file that it shows. */
export interface Part {
  picture: Picture;
  crop: Crop;
}

export interface CutPicture extends Progress {
  /** For both uses, so that the use can change at any time without waiting for the worker. */
  parts: Record<ImageFigure["mode"], Part>;
  /** The whole file, small. */
  preview: Picture;
  /** As estimated in the observation. */
  noise: number | undefined;
}

const previewSide = 320;

/** Holds a visitor's file at full size, so that they can crop it again and again. */
export class PictureJob implements Job<Promise<PictureScene>, Cut, CutPicture> {
  readonly scene: Promise<PictureScene>;
  readonly #core: Core;
  #file: { reading: Reading; preview: Picture; rescale?: Rescale } | undefined;

  constructor(core: Core, _handles: Handles, { bytes, bitmap }: PostedFile) {
    this.#core = core;
    this.scene = readFile(bytes, bitmap).then((reading) => {
      const whole = { left: 0, top: 0, width: reading.width, height: reading.height };
      const range = rangeOf(reading);
      const rescale = rescaleFor(reading, range);
      this.#file = { reading, preview: shrink(reading, whole, previewSide), rescale };
      return { whole, remarks: remarksOn(reading, range), rescale };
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
    const partOf = (part: Crop): Part => ({
      picture: scaled(shrink(reading, part, side)),
      crop: part,
    });
    // Shrinking would average an observation's noise away, and change its blur.
    const parts = { degrade: partOf(crop), observed: partOf(middleOf(crop, side)) };
    return {
      iteration: 0,
      done: true,
      parts,
      preview: scaled(preview),
      noise: this.#core.noiseLevel(parts.observed.picture),
    };
  }
}
