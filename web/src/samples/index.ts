import { toGrey } from "../../../wasm/src/pictures/grey.js";
import { pngRaster } from "../../../wasm/src/pictures/png.js";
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
    const { width, height, pixels } = toGrey(pngRaster(files[name]));
    decoded[name] = { width, height, pixels };
  }
  return decoded[name];
}
