// Files that scripts/generated.ts puts inside the script.

/** Deflated bytes: the width, the height, and each grey level less its prediction. */
declare module "*.png" {
  const bytes: Uint8Array<ArrayBuffer>;
  export default bytes;
}

declare module "*.css" {
  const text: string;
  export default text;
}

declare module "worker:source" {
  const source: string;
  export default source;
}

/** 256 colours from dark to bright, each as 0xRRGGBB less the one before it. */
declare module "colours:magma" {
  const steps: number[];
  export default steps;
}

/** The core. It is a fifth smaller than when deflated, which pays for its decoder. */
declare module "core:xz" {
  const bytes: Uint8Array<ArrayBuffer>;
  export default bytes;
}
