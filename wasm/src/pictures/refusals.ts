// The limits on a file, and the words in which one is refused.

export const maxBytes = 1_000_000_000;
const maxPixels = 120_000_000;
/** A row is held in double precision, with all its channels. */
const maxSide = 4_000_000;

export function checkFileSize(bytes: number, most = maxBytes): void {
  if (bytes === 0) throw new Error("The file is empty.");
  if (bytes > most) {
    throw new Error(
      `The file has ${Math.ceil(bytes / 1e6)} MB; at most ${most / 1e6} MB can be read.`,
    );
  }
}

/** To be called with the size in a file's header, before any memory is taken for it. */
export function checkSize(width: number, height: number): void {
  if (!(width >= 1 && height >= 1))
    throw new Error(`The picture is empty: ${width} × ${height} pixels.`);
  if (width * height <= maxPixels && Math.max(width, height) <= maxSide) return;
  const most =
    width * height > maxPixels ? `${maxPixels / 1e6} million` : `${maxSide / 1e6} million a side`;
  throw new Error(
    `The picture has ${width} × ${height} pixels; at most ${most} can be read. Crop or shrink it first.`,
  );
}

export function cutShort(format: string): Error {
  return new Error(`This ${format} file is cut short: it ends before its picture does.`);
}

export function damaged(format: string, detail: string): Error {
  return new Error(`This ${format} file is damaged: ${detail}.`);
}

/** For a file that is valid, but in a rare form. */
export function unsupported(format: string, form: string): Error {
  return new Error(
    `This ${format} file uses ${form}, which cannot be read here. Save it as plain PNG or TIFF.`,
  );
}
