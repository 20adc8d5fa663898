// The output of Emscripten. scripts/generated.ts resolves these names.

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

/** What the core declares: see core/langevin/settings/setting.hpp. */
declare module "core:catalogue" {
  export interface Setting {
    label: string;
    kind: "number" | "positive" | "whole" | "odd" | "word" | "text";
    low: number;
    high: number;
    words: string[];
    required: boolean;
    automatic: string;
  }
  export type Settings = Record<string, Setting>;

  const catalogue: {
    schemes: Record<string, { settings: Settings; otherName: string; onPlane: boolean }>;
    /** The settings of all schemes together. */
    sampler: Settings;
    target: Settings;
    model: Settings;
    regression: Settings;
    blur: Settings;
    operators: Record<
      string,
      { settings: Settings; parts: Record<string, "picture" | "size" | "numbers"> }
    >;
  };
  export default catalogue;
}
