import type { AnySampler, ImageHandle, Size } from "../../wasm/src/core.js";
import { createLab } from "../../wasm/src/lab.js";
import type { Operator, Picture } from "../../wasm/src/types.js";
import { samplePicture } from "../../web/src/shared/samples/index.js";
import type { Timings } from "./report.js";
import { bestSeconds, core, growth, perThousand } from "./timing.js";

const lab = createLab(core);
const model = { noise: 0.05, weight: 10 };
const explicit = { scheme: "explicit", step: 1e-5 };

/** A sample, repeated to fill this size. */
function tiled({ width, height }: Size, channels: 1 | 3 = 1): Picture {
  const tile = samplePicture(channels === 3 ? "astronaut-colour" : "camera");
  const [row, tileRow] = [width * channels, tile.width * channels];
  const pixels = Float32Array.from(
    { length: row * height },
    (_, i) => tile.pixels[(Math.floor(i / row) % tile.height) * tileRow + ((i % row) % tileRow)],
  );
  return { width, height, channels, pixels };
}

const operators: Record<string, (size: Size) => Operator[]> = {
  denoising: () => [],
  mask: (size) => [{ kind: "mask", keep: core.frequencies("random", 0.5, size) }],
  "9 × 9 kernel": () => [
    {
      kind: "kernel",
      kernel: {
        width: 9,
        height: 9,
        pixels: Array.from({ length: 81 }, (_, i) => (1 + (i % 7)) / 318),
      },
    },
  ],
  downsample: () => [{ kind: "downsample", factor: 2 }],
  "Fourier mask": (size) => [{ kind: "fourier", keep: core.frequencies("random", 0.3, size) }],
};

function runOf(name: string, size: Size, sampler: AnySampler = explicit): ImageHandle {
  const own = { ...model, operators: operators[name]?.(size) };
  const observed = core.observe(tiled(size, name === "colour" ? 3 : 1), own, 1);
  return core.openImage({ observed, model: own, sampler });
}

const square = { width: 256, height: 256 };
const names = [...Object.keys(operators).slice(1), "colour"];

/** In `explicit` iterations of denoising. All take turns, since the machine's speed drifts. */
export function operatorCosts(): Timings {
  const rounds = [1, 2, 3, 4, 5].map(() =>
    ["denoising", ...names].map((name) => perThousand(runOf(name, square), 50)),
  );
  const best = (i: number): number => Math.min(...rounds.map((round) => round[i]));
  return Object.fromEntries(names.map((name, i) => [name, best(i + 1) / best(0)]));
}

export function operatorScaling(): Timings {
  const compare = (
    name: string,
    [width, height, wider, taller]: number[],
    sampler?: AnySampler,
  ): Timings =>
    growth(
      `${name}${sampler ? ` by ${sampler.scheme}` : ""}, ${width} × ${height} to ${wider} × ${taller}`,
      () => runOf(name, { width, height }, sampler),
      () => runOf(name, { width: wider, height: taller }, sampler),
      40,
    );
  const sizes = [160, 160, 512, 500];
  return Object.assign(
    {},
    ...names.map((name) => compare(name, sizes)),
    compare("Fourier mask", [157, 163, 503, 509]),
    compare("9 × 9 kernel", sizes, { scheme: "auto" }),
  );
}

export function weightSeconds(): number {
  const observed = core.observe(tiled(square), model, 1);
  return bestSeconds(() => lab.estimateWeight({ observed, model }));
}

/** For each grey sample: the estimated weight, and the share of true pixels inside the 90% interval. */
export function coverages(): [string, number[]][] {
  return (["camera", "coins", "text"] as const).map((name) => {
    const original = samplePicture(name);
    const observed = core.observe(original, model, 1);
    const estimated = lab.estimateWeight({ observed, model });
    const shares = [estimated, 30].map((weight) => {
      const run = lab.image({
        observed,
        model: { ...model, weight },
        burnIn: 200,
        quantiles: [0.05, 0.95],
      });
      run.advance(5200);
      const share = core.shareInside(
        original.pixels,
        {
          low: run.quantile(0.05),
          high: run.quantile(0.95),
        },
        model,
      );
      run.dispose();
      return share;
    });
    return [name, [estimated, ...shares]];
  });
}
