import { cameraRaw, refusalOf } from "../formats.js";
import { firstOf, type Raster } from "../raster.js";
import { colourRaster } from "./colours.js";
import { type Directory, directoriesOf } from "./directories.js";

// The libraries for TIFF unpack whatever a stream holds, so a small file can exhaust the memory.

/** A colour filter array, or DNG's linear raw. */
const sensorColours = [32_803, 34_892];

/** A fault in a directory that is not shown need not spoil the one that is. */
function numberIn(directory: Directory, tag: "photometric" | "subfileType"): number {
  try {
    return directory.number(tag) ?? 0;
  } catch {
    return 0;
  }
}

/** Neither a thumbnail (bit 0) nor a mask (bit 2). */
function isPage(directory: Directory): boolean {
  return (numberIn(directory, "subfileType") & 0b101) === 0;
}

export function tiffRaster(bytes: Uint8Array): Raster {
  const directories = directoriesOf(bytes);
  const [first] = directories;
  const pages = directories.filter(isPage);
  const isRaw =
    first.has("dngVersion") ||
    directories.some((each) => sensorColours.includes(numberIn(each, "photometric"))) ||
    (!isPage(first) && first.has("camera") && (pages.length === 0 || first.has("subdirectories")));
  if (isRaw) throw refusalOf(cameraRaw);

  const page = pages[0] ?? first;
  const raster = colourRaster(page);
  // ImageJ may write a whole stack behind one directory.
  const stack = /^ImageJ=.*\bimages=(\d+)/s.exec(page.text("description"))?.[1];
  const total = Math.max(pages.length, Number(stack ?? 1), page.number("slices") ?? 1);
  return {
    ...raster,
    orientation: page.number("orientation"),
    remarks: [...(raster.remarks ?? []), ...firstOf(total, "pages")],
  };
}
