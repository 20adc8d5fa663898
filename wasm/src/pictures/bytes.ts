export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** A few bytes as Latin-1 text. */
export function textAt(bytes: Uint8Array, at: number, length: number): string {
  return String.fromCharCode(...bytes.subarray(at, at + length));
}

export type NumberReader = (view: DataView, at: number, little: boolean) => number;

function halfFloat(bits: number): number {
  const exponent = (bits >> 10) & 31;
  const fraction = (bits & 1023) / 1024;
  const finite = exponent === 0 ? fraction * 2 ** -14 : (1 + fraction) * 2 ** (exponent - 15);
  return (bits >> 15 ? -1 : 1) * (exponent === 31 ? (fraction ? Number.NaN : Infinity) : finite);
}

/** By NumPy's names: unsigned, signed or float, and the size in bytes. */
export const numberReaders: Record<string, NumberReader> = {
  u1: (view, at) => view.getUint8(at),
  u2: (view, at, little) => view.getUint16(at, little),
  u3: (view, at, little) =>
    256 * view.getUint16(little ? at + 1 : at, little) + view.getUint8(little ? at : at + 2),
  u4: (view, at, little) => view.getUint32(at, little),
  u8: (view, at, little) => Number(view.getBigUint64(at, little)),
  i1: (view, at) => view.getInt8(at),
  i2: (view, at, little) => view.getInt16(at, little),
  i4: (view, at, little) => view.getInt32(at, little),
  i8: (view, at, little) => Number(view.getBigInt64(at, little)),
  f2: (view, at, little) => halfFloat(view.getUint16(at, little)),
  f4: (view, at, little) => view.getFloat32(at, little),
  f8: (view, at, little) => view.getFloat64(at, little),
};

/** The sample that stands for white in a type of this kind: "u", "i" or any other. */
export function whiteOf(kind: string, bits: number): number {
  return kind === "u" ? 2 ** bits - 1 : kind === "i" ? 2 ** (bits - 1) - 1 : 1;
}
