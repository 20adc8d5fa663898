import { html, type TemplateResult } from "lit/html.js";
import type { Region, RegionAverage } from "../../../../../wasm/src/core.js";
import type { Picture, Summary } from "../../../../../wasm/src/types.js";
import { fixed } from "../../../support/format.js";
import { clamp } from "../../../support/helpers.js";
import type { Chart, Series } from "../../../ui/draw/chart.js";
import type { Ink } from "../../../ui/draw/palette.js";
import { largestAt } from "../../../ui/draw/picture_plot.js";
import type { Posterior } from "../job.js";
import type { Pixel } from "../pixel_watch.js";
import { highRhat } from "../verdict.js";

const channelNames = ["red", "green", "blue"] as const;

/** An interval keeps its promise only if the model fits. */
export function intervalName(fits = true): string {
  return fits ? "90% interval" : "rough interval";
}

/** With two digits of this width. */
function shownTo(width: number): (value: number) => string {
  return (value) => fixed(value, clamp(1 - Math.floor(Math.log10(width)), 0, 7));
}

export function pixelReadout(
  { mean, deviation, interval, rhat, fits }: Posterior,
  [column, row]: Pixel,
): TemplateResult {
  const { width, channels = 1, pixels } = mean.picture;
  const pixel = row * width + column;
  const lines = channelNames.slice(0, channels).map((name, channel) => {
    const i = pixel * channels + channel;
    const shown = shownTo(deviation.pixels[i]);
    const ends = interval
      ? `${shown(interval.low.pixels[i])} to ${shown(interval.high.pixels[i])}`
      : "not known yet";
    return html`<span>${channels === 3 ? name : "mean"} <b>${shown(pixels[i])}</b>, ${intervalName(fits)} <b>${ends}</b></span> `;
  });
  const doubt = rhat && largestAt(rhat, pixel) >= highRhat ? ", where the chains disagree" : "";
  return html`<span>Pixel (${column}, ${row})${doubt}:</span> ${lines}`;
}

function withInterval({ mean, sd, q05, q95 }: Summary, fits: boolean): TemplateResult {
  const shown = shownTo(3 * sd);
  return html`<b>${shown(mean)}</b> (${intervalName(fits)} ${shown(q05)} to ${shown(q95)})`;
}

function verdictOnSpot({ q05, q95, mean }: Summary, colour: string): string {
  if (q05 <= 0 && q95 >= 0)
    return `That includes 0, so the spot may not ${colour ? `differ in ${colour}` : "be real"}.`;
  const [brighter, darker] = colour
    ? [`has more ${colour}`, `has less ${colour}`]
    : ["is brighter", "is darker"];
  return `That excludes 0, so under this model the spot really ${mean > 0 ? brighter : darker}.`;
}

const spotCaveat =
  "The prior flattens small spots, so their contrast comes out too low. And a spot picked by eye is often chance: up to one box in ten on plain noise passes this test, and the eye finds that box.";

export function regionReadout(
  { width, height }: Region,
  channels: RegionAverage,
  fits = true,
): TemplateResult {
  const lines = channels.map(({ average, contrast }, channel) => {
    const colour = channels.length > 1 ? channelNames[channel] : "";
    const first = html`The average ${colour} of these ${width} × ${height} pixels is ${withInterval(average, fits)}.`;
    if (!contrast) return html`<div>${first}</div>`;
    return html`<div>${first} It differs from its surroundings by ${withInterval(contrast, fits)}. <b>${fits ? verdictOnSpot(contrast, colour) : ""}</b></div>`;
  });
  return html`${lines}
    ${fits ? "" : html`<div><b>The model does not fit this picture, so it cannot tell a spot from chance.</b></div>`}
    <div class="hint">${spotCaveat}</div>`;
}

export interface Profile {
  posterior?: Posterior;
  original?: Picture;
  row: number;
  /** The first and the last that show. */
  columns?: [number, number];
  ink: Ink;
  placeholder: string;
}

export function rowProfile({
  posterior,
  original,
  row,
  columns,
  ink,
  placeholder,
}: Profile): Chart {
  const chart = {
    title: `Along row ${row}`,
    x: { label: "column", domain: columns },
    y: { label: "value" },
    placeholder,
  };
  if (!posterior) return { ...chart, series: [] };
  const { mean, interval } = posterior;
  const { width, channels = 1 } = mean.picture;
  const [first, last] = columns ?? [0, width - 1];
  const x = Array.from({ length: last - first + 1 }, (_, i) => first + i);
  const series = channelNames.slice(0, channels).flatMap((name, channel): Series[] => {
    const along = ({ pixels }: Picture): number[] =>
      x.map((column) => pixels[(row * width + column) * channels + channel]);
    const common = (label: string) => ({
      x,
      ink: channels === 3 ? name : ink,
      label: channel === 0 ? label : undefined,
    });
    return [
      ...(interval
        ? [
            {
              ...common(intervalName(posterior.fits)),
              mark: "band" as const,
              y: along(interval.high),
              low: along(interval.low),
            },
          ]
        : []),
      { ...common(""), label: channels === 3 ? name : "mean", y: along(mean.picture) },
      ...(original
        ? [
            {
              ...common("original"),
              ink: "ink" as const,
              mark: "thin" as const,
              y: along(original),
            },
          ]
        : []),
    ];
  });
  return { ...chart, series };
}
