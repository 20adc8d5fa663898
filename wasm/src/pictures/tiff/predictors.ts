// A predictor stores each sample as its difference from the one a pixel to the left.

export interface RowForm {
  /** In a pixel. */
  samples: number;
  /** Of a sample, in bytes. */
  size: number;
  little: boolean;
}

/** Adds byte by byte with a carry, which serves every size and both byte orders. */
function undoWholeDifferences(row: Uint8Array, { samples, size, little }: RowForm): void {
  const [back, lowest, step] = [samples * size, little ? 0 : size - 1, little ? 1 : -1];
  for (let sample = back; sample < row.length; sample += size) {
    for (let i = 0, at = sample + lowest, sum = 0; i < size; i++, at += step) {
      sum = (sum >> 8) + row[at] + row[at - back];
      row[at] = sum;
    }
  }
}

/** The row holds the highest byte of every sample, then the next, whatever the file's byte order. */
function undoFloatDifferences(row: Uint8Array, { samples, size, little }: RowForm): void {
  for (let at = samples; at < row.length; at++) row[at] += row[at - samples];
  const [grouped, count] = [row.slice(), row.length / size];
  for (let byte = 0; byte < size; byte++) {
    const place = little ? size - 1 - byte : byte;
    for (let i = 0; i < count; i++) row[i * size + place] = grouped[byte * count + i];
  }
}

export const predictors: Record<number, typeof undoWholeDifferences | undefined> = {
  2: undoWholeDifferences,
  3: undoFloatDifferences,
};
