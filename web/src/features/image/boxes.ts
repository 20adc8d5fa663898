import type { Region, Size } from "../../../../wasm/src/core.js";

export function wholeOf({ width, height }: Size): Region {
  return { left: 0, top: 0, width, height };
}

/** As much of a box as lies in a picture, and at least a pixel. */
export function boxInside({ width, height }: Size, box: Region): Region {
  const [left, top] = [Math.min(box.left, width - 1), Math.min(box.top, height - 1)];
  return {
    left,
    top,
    width: Math.min(box.width, width - left),
    height: Math.min(box.height, height - top),
  };
}
