// The output of Emscripten. scripts/bundle.ts resolves these names.

declare module "core:glue" {
  export default function createModule(options: {
    locateFile(name: string): string;
    instantiateWasm(
      imports: WebAssembly.Imports,
      receive: (instance: WebAssembly.Instance) => void,
    ): object;
  }): Promise<Record<string, unknown>>;
}

declare module "core:deflated" {
  const bytes: Uint8Array<ArrayBuffer>;
  export default bytes;
}
