import { mapPixels, type Raster } from "../raster.js";
import { damaged, unsupported } from "../refusals.js";
import { blockDecoder } from "./blocks.js";
import type { Directory } from "./directories.js";
import { layoutOf } from "./layout.js";
import { storedRaster } from "./samples.js";

const photometric = { whiteIsZero: 0, blackIsZero: 1, rgb: 2, palette: 3, yCbCr: 6 };
const otherColours: Record<number, string | undefined> = {
  4: "a transparency mask",
  5: "CMYK colours",
  8: "Lab colours",
  9: "Lab colours",
  10: "Lab colours",
  32844: "LogLuv colours",
  32845: "LogLuv colours",
};
const extraSample = { premultipliedAlpha: 1, alpha: 2 };

function withPalette(stored: Raster, directory: Directory): Raster {
  const palette = directory.wholeNumbers("palette", 3 * 65_536);
  const size = Math.floor(palette.length / 3);
  // Against the specification, some writers fill it with 8-bit colours.
  const white = palette.some((value) => value > 255) ? 65_535 : 255;
  return mapPixels(stored, stored.channels + 2, white, (samples, from, out, to) => {
    const index = samples[from];
    if (!(Number.isInteger(index) && index >= 0 && index < size))
      throw damaged("TIFF", "a colour is missing from its palette");
    for (let channel = 0; channel < 3; channel++)
      out[to + channel] = palette[channel * size + index];
    if (stored.channels === 2) out[to + 3] = (samples[from + 1] / stored.white) * white;
  });
}

/** With the first channel mapped so that these two samples become black and white. */
function withLevels(stored: Raster, black: number, white: number): Raster {
  return mapPixels(stored, stored.channels, stored.white, (samples, from, out, to) => {
    out[to] = ((samples[from] - black) / (white - black)) * stored.white;
    for (let i = 1; i < stored.channels; i++) out[to + i] = samples[from + i];
  });
}

/** Y is the grey value, if its weights are ours. Cb and Cr are the blue and the red beyond it. */
function fromYCbCr(stored: Raster, directory: Directory): Raster {
  if (Math.abs((directory.numbers("lumaWeights", 1)[0] ?? 0.299) - 0.299) > 0.002)
    throw unsupported("TIFF", "YCbCr with other weights than BT.601's");
  const [black, white, ...chroma] = directory.numbers("blackAndWhite", 6);
  const levelled = white > black ? withLevels(stored, black, white) : stored;
  if (stored.channels === 1) return levelled;
  const excess = (sample: number, [zero, most]: number[]): number =>
    most > zero && zero > 0 ? ((sample - zero) * 127) / (most - zero) : sample - 128;
  const [blueEnds, redEnds] = [chroma, chroma.slice(2)];
  return mapPixels(levelled, 3, stored.white, (samples, from, out, to) => {
    const blue = 1.772 * excess(samples[from + 1], blueEnds);
    const red = 1.402 * excess(samples[from + 2], redEnds);
    out[to] = samples[from] + red;
    out[to + 1] = samples[from] - (0.299 * red + 0.114 * blue) / 0.587;
    out[to + 2] = samples[from] + blue;
  });
}

/** The picture of one directory, as grey or RGB with perhaps an alpha. */
export function colourRaster(directory: Directory): Raster {
  const kind = directory.number("photometric") ?? photometric.blackIsZero;
  if (!Object.values(photometric).includes(kind))
    throw unsupported("TIFF", otherColours[kind] ?? `colour space number ${kind}`);
  const layout = layoutOf(directory);
  const { bands } = layout;
  const yCbCr = kind === photometric.yCbCr;
  const colours = kind === photometric.rgb ? 3 : yCbCr ? Math.min(bands, 3) : 1;
  if (bands < colours) throw damaged("TIFF", "it has too few samples for its colours");

  const extras = directory.wholeNumbers("extraSamples", yCbCr ? 0 : bands - colours);
  const alpha = extras.findIndex((extra) => Object.values(extraSample).includes(extra));
  const hasChroma = yCbCr && layout.block.bands === 3 && layout.bits === 8;
  const kept = [
    ...(kind === photometric.rgb || hasChroma ? [0, 1, 2] : [0]),
    ...(alpha < 0 ? [] : [bands - extras.length + alpha]),
  ];
  const used = colours + (alpha < 0 ? 0 : 1);
  const stored: Raster = {
    ...storedRaster(layout, blockDecoder(directory, layout, yCbCr), kept, directory.little),
    premultiplied: extras[alpha] === extraSample.premultipliedAlpha,
    doubtfulAlpha: layout.kind === "i",
    remarks: [
      ...(yCbCr && bands > 1 && !hasChroma ? ["This form of YCbCr is read in grey."] : []),
      ...(used < bands
        ? [`The file has ${bands} bands; all but ${used > 1 ? used : "the first"} were left out.`]
        : []),
    ],
  };
  if (kind === photometric.palette) return withPalette(stored, directory);
  if (kind === photometric.whiteIsZero) return withLevels(stored, stored.white, 0);
  return yCbCr ? { ...fromYCbCr(stored, directory), needsClipping: true } : stored;
}
