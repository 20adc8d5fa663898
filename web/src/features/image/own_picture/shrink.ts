import type { Region, Size } from "../../../../../wasm/src/core.js";
import type { Picture } from "../../../../../wasm/src/types.js";

/** The middle of a crop, at most `side` pixels a side. */
export function middleOf(crop: Region, side: number): Region {
  const [width, height] = [Math.min(crop.width, side), Math.min(crop.height, side)];
  return {
    left: crop.left + Math.floor((crop.width - width) / 2),
    top: crop.top + Math.floor((crop.height - height) / 2),
    width,
    height,
  };
}

export function shrunkSize({ width, height }: Size, side: number): Size {
  const scale = Math.min(side / Math.max(width, height), 1);
  const shrunk = (length: number): number => Math.max(Math.round(scale * length), 1);
  return { width: shrunk(width), height: shrunk(height) };
}

/** Calls `use` with each source pixel that target pixel `index` covers, and the share it takes. */
function forCovered(
  index: number,
  ratio: number,
  use: (source: number, share: number) => void,
): void {
  const [from, to] = [index * ratio, (index + 1) * ratio];
  for (let source = Math.floor(from); source < to - 1e-9; source++) {
    use(source, (Math.min(to, source + 1) - Math.max(from, source)) / ratio);
  }
}

/** The crop, at most `side` pixels a side. Each new pixel is the mean over the area it covers. */
export function shrink(
  picture: Picture,
  crop: Region,
  side: number,
): Picture & { pixels: Float32Array } {
  const { width, height } = shrunkSize(crop, side);
  const { channels = 1 } = picture;
  const pixels = new Float32Array(width * height * channels);
  const line = new Float64Array(crop.width * channels);
  for (let row = 0; row < height; row++) {
    line.fill(0);
    forCovered(row, crop.height / height, (source, share) => {
      const start = ((crop.top + source) * picture.width + crop.left) * channels;
      for (let i = 0; i < line.length; i++) line[i] += share * picture.pixels[start + i];
    });
    for (let i = 0; i < width * channels; i++) {
      let sum = 0;
      forCovered(Math.floor(i / channels), crop.width / width, (source, share) => {
        sum += share * line[source * channels + (i % channels)];
      });
      pixels[row * width * channels + i] = sum;
    }
  }
  return { width, height, channels, pixels };
}
