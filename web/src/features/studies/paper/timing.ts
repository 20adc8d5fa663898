import type { AnySampler } from "../../../../../wasm/src/core.js";
import { type SchemeName, schemes } from "../../../ui/schemes.js";
import { cell, notGiven, stepLabel } from "../cells.js";
import { defineStudy, type Study } from "../study.js";
import {
  imageSampler,
  imageSteps,
  paperTarget,
  planeSteps,
  quotedSeconds,
  sizeControl,
} from "./common.js";
import { paperProblem } from "./images.js";
import type { Subject } from "./tasks.js";

interface Setting {
  heading: string;
  subject: Subject;
  quoted: Partial<Record<SchemeName, number[]>>;
}

function timingStudy(
  settings: () => Setting[],
  steps: number[],
  samplerOf: (scheme: string, step: number) => AnySampler,
): Study {
  return defineStudy({
    onRequest: true,
    timed: true,
    controls: { size: sizeControl("200 iterations each", "1,000 iterations each") },
    plan({ size }, add) {
      const iterations = size === "full" ? 1000 : 200;
      const tables = settings().map(({ heading, subject, quoted }) => ({
        title: `${heading}: seconds per 1,000 iterations`,
        lines: Object.entries(quoted).flatMap(([scheme, seconds]) =>
          steps.map((step, rank) => ({
            label: `${schemes[scheme as SchemeName].label}, ${stepLabel(step)}`,
            theirs: seconds[rank] as number | undefined,
            ours: add("timing", { subject, sampler: samplerOf(scheme, step), iterations }),
          })),
        ),
      }));
      return () =>
        tables.map(({ title, lines }) => ({
          table: {
            title,
            columns: ["Scheme", "this browser", "quoted"],
            rows: lines.map(({ label, ours, theirs }) => [
              label,
              cell(ours.value),
              cell(theirs, notGiven),
            ]),
          },
        }));
    },
  });
}

export const planeTimingStudy = timingStudy(
  () =>
    (["identity", "difference"] as const).map((operator) => ({
      heading: `K = ${operator}`,
      subject: { target: paperTarget(operator) },
      quoted: quotedSeconds[operator],
    })),
  planeSteps,
  (scheme, step) => ({ scheme, step }),
);

export const imageTimingStudy = timingStudy(
  () =>
    (["denoising", "deconvolution"] as const).map((name) => ({
      heading: name === "denoising" ? "Denoising" : "Deconvolution",
      subject: { problem: paperProblem(name) },
      quoted: quotedSeconds[name],
    })),
  imageSteps,
  imageSampler,
);
