import { fromArrayBuffer, type GeoTIFFImage } from "geotiff";
import { checkSize, mapPixels, type Raster } from "./raster.js";

type Samples = ArrayLike<number> & Record<number, number>;

class Unsupported extends Error {
  constructor(what: string) {
    super(
      `This TIFF file uses ${what}, which cannot be read here. Save it as PNG, or as TIFF with LZW.`,
    );
  }
}

/** None, LZW, JPEG, Deflate under both its numbers, and PackBits. */
const compressions = [1, 5, 7, 8, 32946, 32773];
const photometric = { whiteIsZero: 0, blackIsZero: 1, rgb: 2, palette: 3, yCbCr: 6 };

function checkSupported({
  Compression = 1,
  FillOrder,
  PhotometricInterpretation: kind = 1,
}: GeoTIFFImage["fileDirectory"]): void {
  if (!compressions.includes(Compression)) {
    throw new Unsupported(
      Compression <= 4 ? "fax compression" : `compression number ${Compression}`,
    );
  }
  if (FillOrder === 2) throw new Unsupported("a reversed bit order");
  if (kind > photometric.palette && kind !== photometric.yCbCr)
    throw new Unsupported("CMYK, Lab or raw sensor colours");
}

/** geotiff undoes the horizontal predictor in the wrong byte order for big-endian files. */
async function readSamples(image: GeoTIFFImage): Promise<Samples> {
  const tags = image.fileDirectory;
  const differenced = tags.Predictor === 2 && !image.littleEndian && tags.BitsPerSample?.[0] > 8;
  if (differenced) tags.Predictor = 1;
  const samples = (await image.readRasters({ interleave: true })) as Samples;
  if (!differenced) return samples;
  const [width, tileWidth, channels] = [
    image.getWidth(),
    image.getTileWidth(),
    image.getSamplesPerPixel(),
  ];
  for (let i = 0; i < samples.length; i++) {
    if ((Math.floor(i / channels) % width) % tileWidth > 0) samples[i] += samples[i - channels];
  }
  return samples;
}

/** Turned upright, as the Orientation tag says. */
function uprightRaster(image: GeoTIFFImage, samples: Samples, white: number): Raster {
  const [across, down, channels] = [
    image.getWidth(),
    image.getHeight(),
    image.getSamplesPerPixel(),
  ];
  const orientation = image.fileDirectory.Orientation ?? 1;
  const turned = orientation >= 5;
  const [mirrored, flipped] = [
    [2, 3, 7, 8],
    [3, 4, 6, 7],
  ].map((some) => some.includes(orientation));
  const [width, height] = turned ? [down, across] : [across, down];
  const readRow = (row: number, out: Float64Array): void => {
    for (let column = 0, i = 0; column < width; column++) {
      const x = turned ? row : column;
      const y = turned ? column : row;
      const from =
        ((flipped ? down - 1 - y : y) * across + (mirrored ? across - 1 - x : x)) * channels;
      for (let channel = 0; channel < channels; channel++) out[i++] = samples[from + channel];
    }
  };
  return { width, height, channels, white, readRow };
}

function withColours(stored: Raster, tags: GeoTIFFImage["fileDirectory"]): Raster {
  const { PhotometricInterpretation: kind, ColorMap: colours, ExtraSamples: extras } = tags;
  const { white } = stored;
  if (kind === photometric.palette) {
    return mapPixels(stored, 3, 65_535, (samples, from, out, to) => {
      for (let channel = 0; channel < 3; channel++)
        out[to + channel] = colours[(channel * colours.length) / 3 + samples[from]];
    });
  }
  // The Y of YCbCr is the grey value already.
  const kept = kind === photometric.rgb ? 3 : 1;
  const alpha = kind === photometric.yCbCr ? 0 : (extras?.[0] ?? 0);
  const channels = alpha > 0 ? kept + 1 : kept;
  const raster = mapPixels(stored, channels, white, (samples, from, out, to) => {
    for (let channel = 0; channel < channels; channel++)
      out[to + channel] = samples[from + channel];
    if (kind === photometric.whiteIsZero) out[to] = white - out[to];
  });
  return { ...raster, premultiplied: alpha === 1 };
}

/** geotiff reads zeros where a file is cut short. */
function checkComplete(tags: GeoTIFFImage["fileDirectory"], fileLength: number): void {
  const offsets: ArrayLike<number> = tags.StripOffsets ?? tags.TileOffsets;
  const lengths: ArrayLike<number> = tags.StripByteCounts ?? tags.TileByteCounts;
  if (Array.from(offsets).some((offset, i) => offset + lengths[i] > fileLength))
    throw new RangeError("it ends too early");
}

/** A damaged file's list of pages can run in a circle. */
const mostPages = 10_000;

export async function tiffRaster(bytes: Uint8Array): Promise<Raster> {
  const damaged = (error: Error): never => {
    throw new Error(`This TIFF file is cut short or damaged: ${error.message}`);
  };
  const file = await fromArrayBuffer(bytes.slice().buffer).catch(damaged);
  const image = await file.getImage().catch(damaged);
  const tags = image.fileDirectory;
  checkSize(image.getWidth(), image.getHeight());
  checkSupported(tags);

  tags.BitsPerSample ??= [1];
  const whites = [1, 2 ** tags.BitsPerSample[0] - 1, 2 ** (tags.BitsPerSample[0] - 1) - 1, 1];
  const white = whites[tags.SampleFormat?.[0] ?? 1];
  if (white === undefined) throw new Unsupported("complex numbers");
  const read = async (): Promise<Samples> => {
    checkComplete(tags, bytes.length);
    return readSamples(image);
  };
  const raster = withColours(uprightRaster(image, await read().catch(damaged), white), tags);
  let pages = 1;
  while (pages < mostPages && (await file.requestIFD(pages).catch(() => undefined))) pages++;
  return { ...raster, pages };
}
