import { textAt } from "./bytes.js";
import { directoriesOf } from "./tiff/directories.js";

/** EXIF is a small TIFF file. A broken one says nothing, and does not spoil the picture. */
export function exifOrientation(exif: Uint8Array | undefined): number | undefined {
  if (!exif) return undefined;
  try {
    const [first] = directoriesOf(exif.subarray(textAt(exif, 0, 4) === "Exif" ? 6 : 0));
    return first.number("orientation");
  } catch {
    return undefined;
  }
}
