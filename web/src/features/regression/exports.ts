import type { Run } from "../../runtime/run_loop.js";
import { asText, csvOf } from "../../shared/csv.js";
import type { Export } from "../../shared/view.js";
import { namesOf, pointEstimateName } from "./results.js";

const summaryFields = [
  "mean",
  "sd",
  "q05",
  "median",
  "q95",
  "essBulk",
  "essTail",
  "rhat",
  "mcseMean",
] as const;

export function regressionExports(run: Run<"regression">): Export[] {
  const names = namesOf(run).map(asText);
  const { lead } = run;
  const latest = () => lead.peek({ pair: [], withDraws: true });
  async function summary(): Promise<string> {
    const { leastSquares } = lead.scene;
    const { marginals, estimates } = await latest();
    const rows = marginals.map((row, i) => [
      names[i],
      ...summaryFields.map((field) => row[field] ?? ""),
      estimates.mostProbable[i],
      leastSquares?.[i] ?? "",
    ]);
    return csvOf([
      ["coefficient", ...summaryFields, pointEstimateName(run).toLowerCase(), "leastSquares"],
      ...rows,
    ]);
  }
  async function draws(): Promise<string> {
    const { coefficients: all = [], scales = {} } = (await latest()).draws ?? {};
    const rows = all[0].flatMap((first, chain) =>
      Array.from(first, (_, draw) => [
        chain + 1,
        draw + 1,
        ...all.map((chains) => chains[chain][draw]),
        ...Object.values<Float64Array>(scales).map((values) => values[chain * first.length + draw]),
      ]),
    );
    // As in Stan's files, two underscores keep these apart from the table's own names.
    const scaleNames = Object.keys(scales).map((name) => `${name}__`);
    return csvOf([["chain", "draw", ...names, ...scaleNames], ...rows]);
  }
  if (lead.snapshot.marginals.length === 0) return [];
  return [
    { label: "Summary, CSV", file: "summary.csv", content: summary },
    { label: "Draws, CSV", file: "draws.csv", content: draws },
  ];
}
