import { execFileSync } from "node:child_process";
import { copyFileSync, existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { deviation, mean } from "d3-array";
import { output, root } from "../shell.js";

/** CmdStan's folder, as its own tools expect to find it. */
export const cmdStan = process.env.CMDSTAN;
const program = `${root}build/stan/lasso`;

function compile(folder: string): void {
  mkdirSync(`${root}build/stan`, { recursive: true });
  copyFileSync(`${root}scripts/bench/lasso.stan`, `${program}.stan`);
  output("make", "-C", folder, program);
}

/** Four chains of 1,000 draws, one after another, with CmdStan's default warm-up. The draws are in the data's units. */
export function stanRun(
  { features, response }: { features: number[][]; response: number[] },
  loss: number,
): { seconds: number; slopes: number[][][] } {
  if (cmdStan && !existsSync(program)) compile(cmdStan);
  const rows = response.length;
  const means = features.map((column) => Number(mean(column)));
  const units = features.map((column) => Number(deviation(column)) * Math.sqrt(1 - 1 / rows));
  const x = response.map((_, i) => features.map((column, j) => (column[i] - means[j]) / units[j]));
  writeFileSync(
    `${program}.json`,
    JSON.stringify({ rows, columns: features.length, x, y: response, loss }),
  );
  const started = performance.now();
  const files = [1, 2, 3, 4].map((seed) => {
    const file = `${program}_${seed}.csv`;
    const parts = `sample data file=lasso.json random seed=${seed} output file=lasso_${seed}.csv`;
    // CmdStan reports each proposal that overflows in its warm-up.
    execFileSync(program, parts.split(" "), { cwd: dirname(program), stdio: "ignore" });
    return file;
  });
  const seconds = (performance.now() - started) / 1000;
  const chains = files.map((file) =>
    readFileSync(file, "utf8")
      .split("\n")
      .filter((line) => /^[^#]/.test(line))
      .map((line) => line.split(",")),
  );
  const slopes = units.map((unit, j) =>
    chains.map(([names, ...draws]) =>
      draws.map((draw) => Number(draw[names.indexOf(`beta.${j + 1}`)]) / unit),
    ),
  );
  return { seconds, slopes };
}
