export const tableLimits = { bytes: 100_000_000, rows: 100_000, columns: 1000, cells: 5_000_000 };

export function checkTableSize(what: keyof typeof tableLimits, size: number): void {
  if (size > tableLimits[what])
    throw new Error(
      `This table is too large: the limit is ${tableLimits[what].toLocaleString("en-US")} ${what}.`,
    );
}
