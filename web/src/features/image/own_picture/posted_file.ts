import { bitmapOf, hasBrowserDecoder } from "../../../../../wasm/src/pictures/browser.js";
import { inspect } from "../../../../../wasm/src/pictures/containers.js";
import { formatOf } from "../../../../../wasm/src/pictures/formats.js";
import { checkFileSize } from "../../../../../wasm/src/pictures/refusals.js";

// In WebKit, the worker of a page from file:// can read no Blob, not even one that it has made for
// the browser's decoder. So a worker gets bytes, and such a page does the decoding for it.

export interface PostedFile {
  bytes: Uint8Array;
  bitmap?: ImageBitmap;
}

export async function postedFile(file: Blob): Promise<PostedFile> {
  checkFileSize(file.size);
  const bytes = new Uint8Array(await file.arrayBuffer());
  const hasNoOrigin = location.protocol === "file:" || self.origin === "null";
  const inspection = hasNoOrigin && hasBrowserDecoder() && inspect(bytes, formatOf(bytes)?.name);
  return { bytes, bitmap: inspection ? await bitmapOf(bytes, inspection) : undefined };
}
