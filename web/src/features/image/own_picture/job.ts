import type { Core, Region } from "../../../../../wasm/src/core.js";
import { readFile } from "../../../../../wasm/src/pictures/read.js";
import type { Reading } from "../../../../../wasm/src/pictures/reading.js";
import type { Picture } from "../../../../../wasm/src/types.js";
import type { Handles } from "../../../runtime/handles.js";
import type { Batch, Job, Progress } from "../../../runtime/protocol.js";
import { type FileIdentity, identityOf } from "../../../shared/file_identity.js";
import { wholeOf } from "../boxes.js";
import type { Cut, ImageFigure } from "../settings.js";
import { countSizeIn } from "./count_size.js";
import type { PostedFile } from "./posted_file.js";
import { type Rescale, rangeOf, remarksOn, rescaleFor } from "./remarks.js";
import { middleOf, shrink } from "./shrink.js";

export interface PictureScene {
  identity: FileIdentity;
  whole: Region;
  hasColour: boolean;
  remarks: string[];
  rescale: Rescale | undefined;
}

/** The picture that is sampled, and the part of the file that it shows. */
export interface Part {
  picture: Picture;
  crop: Region;
}

export interface CutPicture extends Progress {
  /** For both uses, so that the use can change at any time without waiting for the worker. */
  parts: Record<ImageFigure["mode"], Part>;
  /** The whole file, small. */
  preview: Picture;
  /** As estimated in the observation. */
  noise: number | undefined;
  /** The value of one count, if the observed part looks like counts. */
  countSize: number | undefined;
}

const previewSide = 320;

/** Holds a visitor's file at full size, so that they can crop it again and again. */
export class PictureJob implements Job<Promise<PictureScene>, Cut, CutPicture> {
  readonly scene: Promise<PictureScene>;
  readonly #core: Core;
  #file: { reading: Reading; rescale?: Rescale } | undefined;
  /** In grey and in colour. */
  readonly #previews: Picture[] = [];

  constructor(core: Core, _handles: Handles, { bytes, bitmap }: PostedFile) {
    this.#core = core;
    this.scene = readFile(bytes, true, bitmap).then((reading) => {
      const range = rangeOf(reading);
      const rescale = rescaleFor(reading, range);
      this.#file = { reading, rescale };
      return {
        identity: identityOf(bytes, [reading.height, reading.width]),
        whole: wholeOf(reading),
        hasColour: !!reading.colours,
        remarks: remarksOn(reading, range),
        rescale,
      };
    });
  }

  advance(_batch: Batch, { crop, side, rescaled, colour }: Cut): CutPicture {
    if (!this.#file) throw new Error("The picture has not been read yet.");
    const { reading, rescale } = this.#file;
    const colours = colour && reading.colours;
    const source: Picture = colours ? { ...reading, channels: 3, pixels: colours } : reading;
    const unit = colours ? reading.white : 1;
    const { black, white } = (rescaled && rescale) || { black: 0, white: 1 };
    const scaled = (part: Picture): Picture => ({
      ...part,
      pixels: Float32Array.from(part.pixels, (value) => (value / unit - black) / (white - black)),
    });
    const partOf = (part: Region): Part => ({
      picture: scaled(shrink(source, part, side)),
      crop: part,
    });
    const index = colours ? 1 : 0;
    this.#previews[index] ??= shrink(source, wholeOf(reading), previewSide);
    // Shrinking would average an observation's noise away, and change its blur.
    const parts = { degrade: partOf(crop), observed: partOf(middleOf(crop, side)) };
    return {
      iteration: 0,
      done: true,
      parts,
      preview: scaled(this.#previews[index]),
      noise: this.#core.seenNoise({ observed: parts.observed.picture, model: {} })?.noise,
      countSize: countSizeIn(parts.observed.picture),
    };
  }
}
