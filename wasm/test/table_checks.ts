import { readTable } from "langevin-lab";

/** Reads text or bytes. */
export function read(file) {
  return readTable(typeof file === "string" ? Buffer.from(file) : file);
}

/** The columns as plain arrays, by their names. */
export async function plain(file) {
  const { names, columns } = await read(file);
  return Object.fromEntries(names.map((name, i) => [name, [...columns[i]]]));
}
