import { decode } from "fast-png";
import type { Picture } from "../../../../wasm/src/types.js";
import { clamp } from "../../support/helpers.js";
import astronaut from "./astronaut.png";
import astronautBlue from "./astronaut_blue.png";
import astronautRed from "./astronaut_red.png";
import camera from "./camera.png";
import coins from "./coins.png";
import { phantom } from "./phantom.js";
import text from "./text.png";

/** The files are 8-bit grey. */
function decoded(file: Uint8Array): Picture {
  const { width, height, data } = decode(file);
  return { width, height, pixels: Float32Array.from(data, (level) => level / 255) };
}

/**
 * The colour is stored as JPEG stores it: the grey, and the differences blue − grey and red − grey for
 * blocks of 2 × 2 pixels. Each difference d is saved as d/4 + 128. Links reproduce their runs from
 * exactly these values, which an RGB file would round.
 */
function inColour(): Picture {
  const [grey, blues, reds] = [astronaut, astronautBlue, astronautRed].map(decoded);
  const pixels = Array.from(grey.pixels).flatMap((level, i) => {
    const block = Math.floor(i / grey.width / 2) * blues.width + ((i % grey.width) >> 1);
    const [blue, red] = [blues, reds].map((plane) => 4 * (plane.pixels[block] - 128 / 255));
    return [level + red, level - (0.299 * red + 0.114 * blue) / 0.587, level + blue];
  });
  return { ...grey, channels: 3, pixels: Float32Array.from(pixels, (value) => clamp(value, 0, 1)) };
}

const makers = {
  camera: () => decoded(camera),
  astronaut: () => decoded(astronaut),
  "astronaut-colour": inColour,
  coins: () => decoded(coins),
  text: () => decoded(text),
  phantom: () => phantom(128),
  "phantom-small": () => phantom(64),
};

export type SampleName = keyof typeof makers;

export const sampleLabels: Record<SampleName, string> = {
  camera: "Photographer",
  astronaut: "Astronaut",
  "astronaut-colour": "Astronaut in colour",
  coins: "Coins",
  text: "Handwriting",
  phantom: "Head phantom",
  "phantom-small": "Small head phantom",
};

const made: Partial<Record<SampleName, Picture>> = {};

export function samplePicture(name: SampleName): Picture {
  made[name] ??= makers[name]();
  return made[name];
}
