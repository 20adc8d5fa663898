import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import type { Browser } from "puppeteer-core";
import { launch } from "../browser.js";
import { elementScripts } from "../bundle.js";
import { root, run } from "../shell.js";
import { report, rounded } from "./report.js";

interface Observation {
  iterationsPerSecond: number;
  drawingShare: number;
  longestTask: number;
}

const watchTasks = `longest = 0;
  new PerformanceObserver((list) => { for (const task of list.getEntries()) longest = Math.max(longest, task.duration) })
    .observe({ type: "longtask" })`;

async function observe(browser: Browser, file: string, figure: object): Promise<Observation> {
  const page = await browser.newPage();
  await page.setViewport({ width: 1280, height: 720 });
  await page.goto(`file://${root}dist/site/${file}`);
  await page.evaluate(
    `lab = document.querySelector("langevin-lab"); lab.figure = ${JSON.stringify(figure)}`,
  );
  // By then the mode has been found.
  await sleep(3000);
  await page.evaluate(watchTasks);
  const read = async (): Promise<number[]> => {
    const { Timestamp = 0, TaskDuration = 0 } = await page.metrics();
    const progress =
      'lab.shadowRoot.querySelector("[data-shows=progress], [data-shows=iteration]:not(.image *)")';
    return [
      Timestamp,
      TaskDuration,
      Number(await page.evaluate(`parseInt(${progress}.textContent.replaceAll(",", ""))`)),
    ];
  };
  const before = await read();
  await sleep(5000);
  const [seconds, busy, iterations] = (await read()).map((value, i) => value - before[i]);
  const longestTask = Number(await page.evaluate("longest"));
  await page.close();
  return { iterationsPerSecond: iterations / seconds, drawingShare: busy / seconds, longestTask };
}

/** Seconds from the start of loading until a figure meets a condition on `lab`, its element. */
async function secondsUntil(browser: Browser, file: string, condition: string): Promise<number> {
  const page = await browser.newPage();
  await page.setViewport({ width: 1440, height: 900 });
  await page.evaluateOnNewDocument(`reached = new Promise((resolve) => {
    const look = () => {
      const lab = document.querySelector("langevin-lab");
      // The frame that shows it is on the screen when the next one begins.
      if (lab?.shadowRoot && ${condition}) requestAnimationFrame(() => resolve(performance.now() / 1000));
      else requestAnimationFrame(look);
    };
    look();
  })`);
  await page.goto(`file://${root}dist/site/${file}`);
  const seconds = Number(await page.evaluate("reached"));
  await page.close();
  return seconds;
}

/** Each load has a browser of its own, so that no compiled code is left from the one before. */
async function secondsToMove(): Promise<number> {
  const browser = await launch();
  // A browser that has just started is still busy with itself.
  await sleep(2000);
  const seconds = await secondsUntil(browser, "index.html", "lab.iteration > 0");
  await browser.close();
  return seconds;
}

/** Seconds from choosing the task CT until its verdict is yes. */
async function secondsToVerdict(browser: Browser): Promise<number> {
  const page = await browser.newPage();
  await page.goto(`file://${root}dist/site/images.html`);
  await (await page.waitForSelector('>>> [name="task-ct"]'))?.click();
  const started = performance.now();
  await page.waitForFunction(
    'document.querySelector("langevin-lab").shadowRoot.querySelector("[data-shows=verdict]").textContent.startsWith("Yes")',
    { polling: 100, timeout: 120_000 },
  );
  await page.close();
  return (performance.now() - started) / 1000;
}

/** The built site in Chromium, sampling as fast as it can. */
export async function benchPage(): Promise<void> {
  run("tsx", "scripts/build.ts");
  for (const file of Object.keys(elementScripts)) {
    const bytes = gzipSync(readFileSync(`${root}dist/${file}`)).length;
    console.log(`${file}, gzipped: ${rounded(bytes / 1000)} kB`);
  }
  const starts: number[] = [];
  while (starts.length < 5) starts.push(await secondsToMove());
  console.log(`\nFrom loading the front page until it moves: ${starts.map(rounded).join(", ")} s`);
  const image = { view: "image", samples: 1e7 };
  const cases: [string, string, object][] = [
    ["Image, one chain", "images.html", { ...image, chains: 1 }],
    ["Image, two chains", "images.html", { ...image, chains: 2 }],
    ["Plane", "plane.html", { speed: "max" }],
  ];
  const browser = await launch();
  const seen: Observation[][] = cases.map(() => []);
  for (let round = 0; round < 2; round++) {
    for (const [i, [, file, figure]] of cases.entries())
      seen[i].push(await observe(browser, file, figure));
  }
  const hasAnswer = 'lab.shadowRoot.querySelector("[data-shows=mean-psnr]")';
  const waits: number[] = [];
  while (waits.length < 5) waits.push(await secondsUntil(browser, "images.html", hasAnswer));
  const verdicts: number[] = [];
  while (verdicts.length < 3) verdicts.push(await secondsToVerdict(browser));
  await browser.close();
  console.log(`\nFrom choosing CT to its verdict: ${verdicts.map(rounded).join(", ")} s`);
  console.log(
    `\nFrom loading the Pictures page to its first answer: ${waits.map(rounded).join(", ")} s`,
  );
  const best = seen.map((all) =>
    all.reduce((a, b) => (b.iterationsPerSecond > a.iterationsPerSecond ? b : a)),
  );
  report(
    `The page in Chromium. Two chains draw ${rounded(best[1].iterationsPerSecond / best[0].iterationsPerSecond)} times the samples of one.`,
    ["", "Iterations per second", "Main thread busy", "Longest task"],
    best.map(({ iterationsPerSecond, drawingShare }, i) => {
      const longest = Math.max(...seen[i].map(({ longestTask }) => longestTask));
      return [
        cases[i][0],
        rounded(iterationsPerSecond),
        `${(100 * drawingShare).toFixed(1)}%`,
        longest > 0 ? `${longest} ms` : "under 50 ms",
      ];
    }),
  );
}
