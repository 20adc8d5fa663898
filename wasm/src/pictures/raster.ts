/** Samples as a file stores them, before they become a Picture. */
export interface Raster {
  width: number;
  height: number;
  /** 1: grey. 2: grey and alpha. 3: red, green and blue. 4: those and alpha. */
  channels: number;
  /** The sample that stands for white: the type's maximum, or 1 for floats. */
  white: number;
  /** The colours have already been multiplied by the alpha. */
  premultiplied?: boolean;
  /** Pages or frames in the file. Only the first is read. */
  pages?: number;
  /** Fills `out` with one row, pixel after pixel. */
  readRow(row: number, out: Float64Array): void;
}

export const maxFileBytes = 1_000_000_000;
const maxDecodedPixels = 120_000_000;

/** To be called with the size in a file's header, before any memory is taken for it. */
export function checkSize(width: number, height: number): void {
  if (!(width >= 1 && height >= 1))
    throw new Error(`The picture is empty: ${width} × ${height} pixels.`);
  if (width * height > maxDecodedPixels) {
    throw new Error(
      `The picture has ${width} × ${height} pixels; at most ${maxDecodedPixels / 1e6} million can be read. ` +
        "Crop or shrink it first.",
    );
  }
}

/** A raster whose pixel at `to` in `out` is made from the one at `from` in the source's `samples`. */
export function mapPixels(
  source: Raster,
  channels: number,
  white: number,
  convert: (samples: Float64Array, from: number, out: Float64Array, to: number) => void,
): Raster {
  const samples = new Float64Array(source.width * source.channels);
  const readRow = (row: number, out: Float64Array): void => {
    source.readRow(row, samples);
    for (let column = 0; column < source.width; column++) {
      convert(samples, column * source.channels, out, column * channels);
    }
  };
  return { ...source, channels, white, readRow };
}
