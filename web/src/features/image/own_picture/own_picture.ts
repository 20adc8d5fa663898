import type { Cut, ImageFigure } from "../settings.js";
import type { CutPicture, Part, PictureScene } from "./job.js";

/** A visitor's file, as the worker has cut it last. */
export interface OwnPicture extends PictureScene, CutPicture {
  name: string;
  cut: Cut;
}

/** The file, with the part of it that suits its use. */
export type Loaded = OwnPicture & Part;

export function loadedAs(own: OwnPicture, mode: ImageFigure["mode"]): Loaded {
  return { ...own, ...own.parts[mode] };
}

/** The longest sides that are offered. */
export const sides = [128, 256, 384, 512];
export const firstSide = 256;
export const largestSide = Math.max(...sides);
