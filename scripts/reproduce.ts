import { cell, logCell, notGiven } from "../web/src/features/studies/cells.js";
import * as paper from "../web/src/features/studies/paper/common.js";
import { paperModels } from "../web/src/shared/paper_models.js";
import { schemes } from "../web/src/ui/schemes.js";
import { importBundled } from "./bundle.js";
import { compile } from "./cmake.js";
import { markdownTable } from "./markdown.js";
import { pictureAt } from "./pictures.js";

// Prints the tables of docs/paper.md: `npm run reproduce -- noisy-picture.npy`.

const [path] = process.argv.slice(2);
if (!path) {
  console.error("Give the path of a picture with noise 0.05: npm run reproduce -- picture.npy");
  process.exit(1);
}

compile("wasm", "langevin_wasm");
const { runTask } = await importBundled<typeof import("./headless.js")>("scripts/headless.ts");
const picture = await pictureAt(path);

function planeTable(operator: "identity" | "difference"): string {
  const target = paper.paperTarget(operator);
  const measures: ["transport" | "l1", number][] = [
    ["transport", 1000],
    ["l1", 10_000],
  ];
  const rows = paper.planeSteps.flatMap((step, rank) =>
    paper.paperSchemes.map((scheme) => {
      const sampler = { scheme, step };
      const iterations = [5, 6, 7, 8].map((time) => Math.round(time / step));
      const { values } = runTask("distances", { target, sampler, measures, iterations });
      const [law] = runTask("exactLaws", { target, samplers: [sampler] });
      const cells = measures.flatMap(([distance], i) => [
        logCell(values[i].reduce((sum, value) => sum + value) / iterations.length),
        ...(operator === "identity"
          ? [cell(paper.quotedDistances[distance][scheme]?.[rank], notGiven)]
          : []),
      ]);
      return [schemes[scheme].label, cell(step), ...cells, logCell(law.squaredBias)];
    }),
  );
  const columns = operator === "identity" ? ["W₂²", "quoted", "L¹", "quoted"] : ["W₂²", "L¹"];
  const floors = runTask("noiseFloors", { target, measures }).map(logCell).join(" and ");
  return `${markdownTable(["Scheme", "τ", ...columns, "exact W₂²"], rows)}\n\nPerfect samples score ${floors}.`;
}

function denoisingTable(): string {
  const problem = { picture, model: paperModels.denoising };
  const reference = runTask("beliefs", { problem, range: [0, 1] });
  const rows = (["explicit", "myula"] as const).map((scheme) => {
    console.error(`Denoising with ${scheme}: a million iterations`);
    const sampler = paper.imageSampler(scheme, 1e-5);
    const chain = { problem, sampler, burnIn: 500_000, samples: 500_000, compares: true };
    const { errors } = runTask("imageChain", chain, reference);
    const cells = [errors.mean, errors.variance].flatMap((curve, i) => [
      logCell(curve.at(-1)),
      cell(paper.quotedErrors[scheme][i]),
    ]);
    return [schemes[scheme].label, ...cells];
  });
  return markdownTable(["Scheme", "mean", "quoted", "variance", "quoted"], rows);
}

console.log(`\nK = identity\n\n${planeTable("identity")}`);
console.log(`\nK = difference\n\n${planeTable("difference")}`);
console.log(`\nDenoising\n\n${denoisingTable()}`);
