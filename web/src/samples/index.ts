import { decode } from "fast-png";
import type { Picture } from "../../../wasm/src/types.js";
import astronaut from "./astronaut.png";
import camera from "./camera.png";
import coins from "./coins.png";
import type { SampleName } from "./names.js";
import text from "./text.png";

const files: Record<SampleName, Uint8Array> = { camera, astronaut, coins, text };

const decoded: Partial<Record<SampleName, Picture>> = {};

export function samplePicture(name: SampleName): Picture {
  if (!decoded[name]) {
    const { width, height, data } = decode(files[name]);
    decoded[name] = { width, height, pixels: Float32Array.from(data, (grey) => grey / 255) };
  }
  return decoded[name];
}
