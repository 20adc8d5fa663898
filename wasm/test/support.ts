import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { load } from "langevin-lab";

/** The package as it is built, through its own name. */
export const lab = await load();

export function dataFile(path) {
  return readFileSync(new URL(`../../native_tests/data/${path}`, import.meta.url));
}

export function reference(name) {
  return JSON.parse(dataFile(`${name}.json`).toString());
}

export const pictureFolder = fileURLToPath(
  new URL("../../native_tests/data/pictures", import.meta.url),
);

export function assertNear(actual, expected, tolerance, what = "value") {
  assert.ok(
    Math.abs(actual - expected) <= tolerance,
    `${what} is ${actual}, not within ${tolerance} of ${expected}`,
  );
}

export function average(values) {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

/** Five standard errors of a mean and of a variance, for a kurtosis of up to 6. */
export function monteCarloTolerances(variance, count) {
  return [5 * Math.sqrt(variance / count), 5 * variance * Math.sqrt(5 / count)];
}

export const target = { center: [0, 1], penalty: "mixed", weight: 5, operator: "identity" };
export const sampler = { scheme: "explicit", step: 0.01 };
export const observed = { width: 3, height: 2, pixels: [0.1, 0.2, 0.3, 0.7, 0.8, 0.9] };
export const imageOptions = {
  observed,
  model: { noise: 0.05, weight: 30 },
  sampler: { scheme: "explicit", step: 1e-5 },
};
