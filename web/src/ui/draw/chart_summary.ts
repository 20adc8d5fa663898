import { significant } from "../../support/format.js";
import type { Chart, Series } from "./chart.js";

function course({ label, x, y, mark }: Series, chart: Chart): string {
  const name = label ?? chart.y.label;
  const known = Array.from(y, (value, i) => [x[i], value]).filter(([, at]) => Number.isFinite(at));
  if (known.length === 0) return "";
  const [first, last] = [known[0], known[known.length - 1]];
  const peak = known.reduce((best, each) => (each[1] > best[1] ? each : best));
  const low = known.reduce((best, each) => (each[1] < best[1] ? each : best));
  if (mark === "arrow")
    return `${name} leads from ${significant(first[0])} to ${significant(last[0])}.`;
  if (mark === "band") return `A band shows the ${name}.`;
  if (mark === "thin" || mark === "cloud")
    return `${name} lies between ${significant(low[1])} and ${significant(peak[1])}.`;
  const turns = (point: number[], verb: string): string =>
    point[1] === first[1] || point[1] === last[1]
      ? ""
      : ` It ${verb} ${significant(point[1])} where ${chart.x.label} is ${significant(point[0])}.`;
  if (mark === "bars")
    return `${name} is highest where ${chart.x.label} is ${significant(peak[0])}.`;
  return `${name} starts at ${significant(first[1])}.${turns(peak, "rises to")}${turns(low, "falls to")} ${name} ends at ${significant(last[1])}.`;
}

/** What a chart shows, in words. */
export function summaryOf(chart: Chart): string {
  const { title, x, y, series, levels = [], placeholder = "No data yet." } = chart;
  const drawn = series.filter((each) => each.y.length > 0);
  if (drawn.length === 0) return `${title}: ${placeholder}`;
  const named = drawn.filter(({ label }) => label);
  return [
    `${title}: ${y.label} against ${x.label}.`,
    ...(named.length > 0 ? named : drawn.slice(-1)).map((each) => course(each, chart)),
    ...levels.map(({ label, value }) =>
      label && value !== undefined ? `A line marks ${label}, at ${significant(value)}.` : "",
    ),
  ]
    .filter(Boolean)
    .join(" ");
}
