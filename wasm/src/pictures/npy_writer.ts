/** A .npy file of little-endian float32, row after row. */
export function npyOf(values: ArrayLike<number>, shape: number[]): Uint8Array<ArrayBuffer> {
  const headerLength = 128;
  const fields = `{'descr': '<f4', 'fortran_order': False, 'shape': (${shape.join(", ")}), }`;
  const bytes = new Uint8Array(headerLength + 4 * values.length);
  const view = new DataView(bytes.buffer);
  bytes.set([0x93, ...new TextEncoder().encode("NUMPY"), 1, 0, headerLength - 10, 0]);
  bytes.set(new TextEncoder().encode(`${fields.padEnd(headerLength - 11)}\n`), 10);
  for (let i = 0; i < values.length; i++) view.setFloat32(headerLength + 4 * i, values[i], true);
  return bytes;
}
