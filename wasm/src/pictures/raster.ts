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
  /** The type may have been chosen for arithmetic, so the alpha may be on another scale. */
  doubtfulAlpha?: boolean;
  /** The samples come from a colour space whose gamut reaches beyond black and white. */
  needsClipping?: boolean;
  /** How the stored rows are turned, as EXIF numbers it from 1 to 8. */
  orientation?: number;
  /** What the file holds beyond these samples, in sentences for the user. */
  remarks?: string[];
  /** Fills `out` with one row, pixel after pixel. Rows are asked for once each, in order. */
  readRow(row: number, out: Float64Array): void;
}

export function firstOf(total: number, things: string): string[] {
  if (total <= 1) return [];
  return [`The file has ${total.toLocaleString("en-US")} ${things}; this is the first.`];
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
