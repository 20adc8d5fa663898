import type { Picture } from "../../../../wasm/src/types.js";

/** A square from the middle of a picture. */
export function middleOf(picture: Picture, side: number): Picture {
  const [left, top] = [picture.width, picture.height].map((length) => (length - side) >> 1);
  const pixels = Float32Array.from(
    { length: side * side },
    (_, i) => picture.pixels[(top + Math.floor(i / side)) * picture.width + left + (i % side)],
  );
  return { width: side, height: side, pixels };
}
