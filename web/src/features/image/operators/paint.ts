import type { Region, Size } from "../../../../../wasm/src/core.js";
import { sameJson } from "../../../support/helpers.js";
import { keepAll, keepOf, type Mask, maskOf, moved } from "./mask.js";

/** A mask as it was left after one stroke or other change, and the part of the file that it covers. */
export interface Layer {
  mask: Mask;
  crop: Region;
}

/** The part of a file that is sampled, and at what size. */
export interface Grid {
  crop: Region;
  size: Size;
}

/**
 * The mask that the layers give on a grid. The latest layer over a pixel decides it, so paint outside
 * a crop returns when the crop is undone.
 */
export function maskOn(layers: Layer[], { crop, size }: Grid): Mask {
  const isCoveredAgain = (layer: Layer, i: number): boolean =>
    sameJson(layer.crop, layers[i + 1]?.crop);
  const keep = layers
    .filter((layer, i) => !isCoveredAgain(layer, i))
    .reduce(
      (below, layer) => moved(keepOf(layer.mask, layer.mask), layer.crop, crop, size, below),
      keepAll(size),
    );
  return maskOf(keep);
}
