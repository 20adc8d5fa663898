import { textAt } from "./bytes.js";

// The content decides the format, never the name.

export interface Format {
  name: string;
  /** Matched against the first bytes, read as Latin-1. */
  signature: RegExp;
  /** What to do, for a format that cannot be read, or not by every browser. */
  advice?: string;
}

const exportAdvice = "Export the picture as PNG or JPEG.";

/** Others look like any TIFF at first. */
export const cameraRaw: Format = {
  name: "camera raw",
  signature:
    /^(II\*\0(.\0{3}CR.\0|.{4}IIII.waR)|IIR[OS]|MMOR|IIU\0|II.{4}HEAPCCDR|\0MRM|FOVb|FUJIFILM|.{4}ftypcrx)/s,
  advice: "Develop it, and export it as TIFF or PNG.",
};

/** It begins like any ZIP archive. */
const workbook: Format = {
  name: "an Excel workbook",
  signature: /^PK/,
  advice:
    "If its cells are pixels, save the sheet as CSV. If it is a table of data, use it for a regression.",
};

/** An archive lists its files at its end. */
function listsWorkbook(bytes: Uint8Array): boolean {
  const listBytes = 30_000;
  return textAt(bytes, Math.max(bytes.length - listBytes, 0), listBytes).includes("xl/workbook.");
}

const formats: Format[] = [
  { name: "PNG", signature: /^\x89PNG/ },
  cameraRaw,
  { name: "TIFF", signature: /^(II[*+]\0|MM\0[*+])/ },
  { name: ".npy", signature: /^\x93NUMPY/ },
  { name: "Netpbm", signature: /^P[1-7fF](\s*#|\s+[\dWHDMT])/ },
  { name: "JPEG", signature: /^\xff\xd8\xff/ },
  { name: "WebP", signature: /^RIFF.{4}WEBP/s },
  { name: "GIF", signature: /^GIF8/ },
  { name: "BMP", signature: /^BM.{0,12}(\0|$)/s },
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
  { name: "OpenEXR or Radiance", signature: /^(v\/1|#\?R)/, advice: "Save it as float TIFF." },
  { name: "Photoshop", signature: /^8BPS/, advice: exportAdvice },
  { name: "JPEG XL or JPEG 2000", signature: /^(\xff\n|.{4}(JXL |jP {2}))/s, advice: exportAdvice },
];

export function refusalOf({ name, advice }: Format): Error {
  return new Error(`This file is ${name}, which cannot be read here. ${advice}`);
}

export function formatOf(bytes: Uint8Array): Format | undefined {
  const head = textAt(bytes, 0, 132);
  if (workbook.signature.test(head) && listsWorkbook(bytes)) return workbook;
  return formats.find(({ signature }) => signature.test(head));
}
