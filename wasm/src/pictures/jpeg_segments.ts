import { cutShort, damaged } from "./refusals.js";

export const markers = { huffman: 0xc4, scan: 0xda, quantisation: 0xdb, restarts: 0xdd };
const [start, end] = [0xd8, 0xd9];

export interface Segment {
  marker: number;
  content: Uint8Array;
  /** The coded pixels that follow a scan's header. */
  coded: Uint8Array;
}

export function isFrame(marker: number): boolean {
  return marker >> 4 === 0xc && ![0xc4, 0xc8, 0xcc].includes(marker);
}

export function frameSize({ content }: Segment): { width: number; height: number } {
  return { width: (content[3] << 8) | content[4], height: (content[1] << 8) | content[2] };
}

/** The name of a frame's coding, unless it is the common sequential one with 8 bits. */
export function rareCoding({ marker, content }: Segment): string | undefined {
  if (marker >= 0xc9) return "arithmetic";
  if (marker >= 0xc5) return "hierarchical";
  if (marker === 0xc3) return "lossless";
  if (content[0] !== 8) return `${content[0]}-bit`;
  return marker === 0xc2 ? "progressive" : undefined;
}

/** Passes over coded pixels, their restart markers and padding. */
function nextMarker(bytes: Uint8Array, from: number): number {
  for (let at = from; at + 1 < bytes.length; at++) {
    if (bytes[at] !== 0xff) continue;
    const code = bytes[at + 1];
    if (code >= 0xc0 && code !== 0xff && (code < 0xd0 || code > start)) return at;
  }
  return bytes.length;
}

/** Throws if the stream ends before its end marker. `format` is that of the file around it. */
export function* segmentsOf(bytes: Uint8Array, format: string): Generator<Segment> {
  for (let at = nextMarker(bytes, 0); bytes[at + 1] !== end; ) {
    const length = (bytes[at + 2] << 8) | bytes[at + 3];
    const after = at + 2 + length;
    if (Math.max(at + 4, after) > bytes.length) throw cutShort(format);
    if (length < 2) throw damaged(format, "a JPEG segment has no length");
    const next = nextMarker(bytes, after);
    const [content, coded] = [bytes.subarray(at + 4, after), bytes.subarray(after, next)];
    yield { marker: bytes[at + 1], content, coded };
    at = next;
  }
}
