// Files that scripts/generated.ts puts inside the script.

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
