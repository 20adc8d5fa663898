/** `checkSize` sees the size before the file is read. */
export async function bytesOf(
  file: Uint8Array | Blob,
  checkSize: (bytes: number) => void,
): Promise<Uint8Array> {
  const isBytes = ArrayBuffer.isView(file) && file.BYTES_PER_ELEMENT === 1;
  if (!isBytes && !(file instanceof Blob)) throw new Error("file must be a Uint8Array or a Blob.");
  checkSize(file instanceof Blob ? file.size : file.length);
  // A plain view, because a Node Buffer's slice() does not copy.
  return file instanceof Blob
    ? new Uint8Array(await file.arrayBuffer())
    : new Uint8Array(file.buffer, file.byteOffset, file.length);
}

/** What Windows-1252 has from 0x80 on. Some releases of Node decode it as Latin-1. */
const windowsLetters = "€ ‚ƒ„…†‡ˆ‰Š‹Œ Ž  ‘’“”•–—˜™š›œ žŸ";

/** UTF-16, by its byte-order mark or the zeros that ASCII has in it; else UTF-8, or Windows-1252. */
export function decodeText(bytes: Uint8Array): string {
  const [a, b] = bytes;
  const isLittle = (a === 0xff && b === 0xfe) || (a > 0 && b === 0);
  const isBig = (a === 0xfe && b === 0xff) || (a === 0 && b > 0);
  // Node may be built without the big-endian decoder.
  if (isLittle || isBig)
    return new TextDecoder("utf-16le").decode(isBig ? bytes.map((_, i) => bytes[i ^ 1]) : bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("latin1")
      .decode(bytes)
      .replace(/[\x80-\x9f]/g, (letter) => windowsLetters[letter.charCodeAt(0) - 0x80]);
  }
}
