import type { Run } from "../../runtime/run_loop.js";
import { asText, csvOf } from "../../shared/csv.js";
import type { Export } from "../../shared/view.js";
import { namesOf } from "./results.js";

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
    const { mostProbable, leastSquares } = lead.scene;
    const rows = (await latest()).marginals.map((row, i) => [
      names[i],
      ...summaryFields.map((field) => row[field] ?? ""),
      mostProbable[i],
      leastSquares?.[i] ?? "",
    ]);
    return csvOf([["coefficient", ...summaryFields, "lasso", "leastSquares"], ...rows]);
  }
  async function draws(): Promise<string> {
    const { draws: all = [] } = await latest();
    const rows = all[0].flatMap((first, chain) =>
      Array.from(first, (_, draw) => [
        chain + 1,
        draw + 1,
        ...all.map((chains) => chains[chain][draw]),
      ]),
    );
    return csvOf([["chain", "draw", ...names], ...rows]);
  }
  if (lead.snapshot.marginals.length === 0) return [];
  return [
    { label: "Summary, CSV", file: "summary.csv", content: summary },
    { label: "Draws, CSV", file: "draws.csv", content: draws },
  ];
}
