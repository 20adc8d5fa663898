import { inflateSync } from "fflate";
import type { Picture } from "../../../../wasm/src/types.js";
import astronaut from "./astronaut.png";
import camera from "./camera.png";
import coins from "./coins.png";
import { predictedLevel } from "./prediction.js";
import text from "./text.png";

const files = { camera, astronaut, coins, text };

export type SampleName = keyof typeof files;

export const sampleLabels: Record<SampleName, string> = {
  camera: "Photographer",
  astronaut: "Astronaut",
  coins: "Coins",
  text: "Handwriting",
};

const decoded: Partial<Record<SampleName, Picture>> = {};

export function samplePicture(name: SampleName): Picture {
  if (!decoded[name]) {
    const [width, height, ...levels] = inflateSync(files[name]);
    for (let i = 1; i < levels.length; i++)
      levels[i] = (levels[i] + predictedLevel(levels, i, width)) % 256;
    decoded[name] = { width, height, pixels: Float32Array.from(levels, (level) => level / 255) };
  }
  return decoded[name];
}
