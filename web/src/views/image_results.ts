import type { LabelMasses } from "../../../wasm/src/core.js";
import { type Chart, dashes, type Series } from "../draw/chart.js";
import type { ImageFigure } from "../figure/schema.js";
import type { Errors } from "../worker/error_curves.js";
import type { PixelRecord } from "../worker/pixel_watch.js";

export const afterBurnIn = "after the burn-in";

export function errorChart(figure: ImageFigure, method: string, errors: Errors | undefined): Chart {
  return {
    title: `Error against ${method}`,
    x: { label: "samples", log: true, domain: [1, Math.max(figure.samples, 10)] },
    y: { label: "summed squared error", log: true },
    series: (["mean", "variance"] as const).map((moment, i) => ({
      label: moment,
      ink: figure.scheme,
      dash: dashes[i],
      x: errors?.samples ?? [],
      y: errors?.[moment] ?? [],
    })),
    placeholder: errors ? afterBurnIn : "once the reference is computed",
  };
}

export function pixelHistogram(
  figure: ImageFigure,
  watched: PixelRecord,
  beliefs?: LabelMasses,
): Chart {
  const { pixel, histogram } = watched;
  const chart: Chart = {
    title: `Pixel (${pixel.join(", ")})`,
    x: { label: "grey value" },
    y: { label: "density" },
    series: [],
    placeholder: watched.report.traces[0].length > 1 ? "This pixel has not moved." : afterBurnIn,
  };
  if (!histogram) return chart;
  const { low, high, count: bins } = histogram.bins;
  const x = Array.from({ length: bins }, (_, i) => low + ((high - low) * (i + 0.5)) / bins);
  const series: Series[] = [
    { label: "samples", ink: figure.scheme, mark: "bars", x, y: histogram.density },
  ];
  if (beliefs) {
    const spacing = beliefs.labels[1] - beliefs.labels[0];
    const y = beliefs.masses.map((mass) => mass / spacing);
    series.push({ label: "belief propagation", ink: "ink", x: beliefs.labels, y });
  }
  return { ...chart, x: { ...chart.x, domain: [low, high] }, series };
}
