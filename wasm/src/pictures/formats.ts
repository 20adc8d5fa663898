// The content decides the format, never the name.

export type Size = [width: number, height: number];

export interface Format {
  name: string;
  /** Matched against the first bytes, read as Latin-1. */
  signature: RegExp;
  /** For a format that the browser decodes: its size, from its header. */
  sizeOf?(view: DataView): Size;
  /** What to do, for a format that cannot be read, or not by every browser. */
  advice?: string;
}

function jpegSize(view: DataView): Size {
  const isFrameHeader = (marker: number): boolean =>
    marker >> 4 === 0xc && ![0xc4, 0xc8, 0xcc].includes(marker);
  let at = 2;
  while (!isFrameHeader(view.getUint8(at + 1))) {
    at += view.getUint8(at + 1) === 0xff ? 1 : 2 + view.getUint16(at + 2);
  }
  return [view.getUint16(at + 7), view.getUint16(at + 5)];
}

function webpSize(view: DataView): Size {
  const kind = String.fromCharCode(view.getUint8(15));
  if (kind === " ") return [view.getUint16(26, true) & 0x3fff, view.getUint16(28, true) & 0x3fff];
  if (kind === "X")
    return [(view.getUint32(23, true) >>> 8) + 1, (view.getUint32(26, true) >>> 8) + 1];
  const bits = view.getUint32(21, true);
  return [(bits & 0x3fff) + 1, ((bits >>> 14) & 0x3fff) + 1];
}

function bmpSize(view: DataView): Size {
  if (view.getUint32(14, true) === 12) return [view.getUint16(18, true), view.getUint16(20, true)];
  return [view.getInt32(18, true), Math.abs(view.getInt32(22, true))];
}

const exportAdvice = "Export the picture as PNG or JPEG.";

const formats: Format[] = [
  { name: "PNG", signature: /^\x89PNG/ },
  {
    name: "camera raw",
    signature: /^(II\*.{5}CR|FUJIFILM|.{4}ftypcrx)/s,
    advice: "Develop it, and export it as TIFF or PNG.",
  },
  { name: "TIFF", signature: /^(II[*+]\0|MM\0[*+])/ },
  { name: ".npy", signature: /^\x93NUMPY/ },
  { name: "JPEG", signature: /^\xff\xd8\xff/, sizeOf: jpegSize },
  { name: "WebP", signature: /^RIFF.{4}WEBP/s, sizeOf: webpSize },
  {
    name: "GIF",
    signature: /^GIF8/,
    sizeOf: (view) => [view.getUint16(6, true), view.getUint16(8, true)],
  },
  { name: "BMP", signature: /^BM/, sizeOf: bmpSize },
  { name: "AVIF", signature: /^.{4}ftypavi/s, advice: exportAdvice },
  {
    name: "HEIC",
    signature: /^.{4}ftyp(he|mif1|msf1)/s,
    advice: `${exportAdvice} An iPhone takes JPEG under Settings, Camera, Formats, Most Compatible.`,
  },
  { name: "video", signature: /^.{4}ftyp/s, advice: "Save one frame as PNG." },
  {
    name: "PDF",
    signature: /^%PDF/,
    advice: "Export the page as PNG, or take a screenshot of it.",
  },
  { name: "SVG", signature: /^(\xef\xbb\xbf)?\s*<(\?xml|svg)/, advice: exportAdvice },
  {
    name: "ZIP or .npz",
    signature: /^PK/,
    advice: "Unpack it, or save one array with numpy.save.",
  },
  { name: "DICOM", signature: /^.{128}DICM/s, advice: "Export one slice as 16-bit PNG or TIFF." },
  { name: "FITS", signature: /^SIMPLE {2}=/, advice: "Save its data with numpy.save." },
  {
    name: "HDF5 or MATLAB",
    signature: /^(\x89HDF|MATLAB)/,
    advice: "Save one array as .npy or TIFF.",
  },
  { name: "Photoshop", signature: /^8BPS/, advice: exportAdvice },
  { name: "JPEG XL or JPEG 2000", signature: /^(\xff\n|.{4}(JXL |jP {2}))/s, advice: exportAdvice },
];

export function formatOf(bytes: Uint8Array): Format | undefined {
  const head = String.fromCharCode(...bytes.subarray(0, 132));
  return formats.find(({ signature }) => signature.test(head));
}
