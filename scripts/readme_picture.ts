import { mkdirSync } from "node:fs";
import { launch } from "./browser.js";
import { python, root, run } from "./shell.js";

// Records docs/front_page.gif from the built site: `npx tsx scripts/readme_picture.ts`. It needs Pillow.

const folder = `${root}build/frames`;
const [stillFrames, movingFrames, stepsPerFrame] = [12, 32, 12];

const joinFrames = `import sys; from PIL import Image
frames = [Image.open(path).convert("RGB") for path in sys.argv[2:]]
palette = frames[-1].quantize(64, Image.Quantize.FASTOCTREE)
first, *rest = [frame.quantize(palette=palette, dither=Image.Dither.NONE) for frame in frames]
first.save(sys.argv[1], save_all=True, append_images=rest, duration=130, loop=0)`;

mkdirSync(folder, { recursive: true });
const browser = await launch();
const page = await browser.newPage();
await page.setViewport({ width: 1000, height: 610 });
await page.emulateMediaFeatures([{ name: "prefers-color-scheme", value: "light" }]);
// It is stepped by hand, so that the frames are evenly spaced on any machine.
await page.goto(`file://${root}dist/site/index.html?paused`);
await page.waitForFunction('(lab = document.querySelector("langevin-lab")).status === "paused"');
const paths: string[] = [];
for (let frame = 0; frame < stillFrames + movingFrames; frame++) {
  const angle = (0.5 * Math.PI * (frame - stillFrames)) / movingFrames;
  if (angle >= 0) await page.mouse.move(660 + 260 * Math.cos(angle), 305 - 190 * Math.sin(angle));
  await page.evaluate(
    `for (let i = 0; i < ${stepsPerFrame}; i++) lab.shadowRoot.querySelector("[name=next]").click()`,
  );
  await page.waitForFunction(`lab.iteration === ${stepsPerFrame * (frame + 1)}`);
  const path = `${folder}/${frame}.png` as const;
  await page.screenshot({ path });
  paths.push(path);
}
await browser.close();
run(python, "-c", joinFrames, `${root}docs/front_page.gif`, ...paths);
