import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { renderPage } from "../web/site/build/pages.js";
import { colourOf, dark, type Ink, light, partColours } from "../web/src/ui/draw/palette.js";
import { schemes } from "../web/src/ui/schemes.js";
import { bundleScript, elementScripts, importBundled } from "./bundle.js";
import { noticesFor } from "./notices.js";
import { root } from "./shell.js";

const source = `${root}web/site`;
const target = `${root}dist/site`;
const mathFont = "@fontsource/stix-two-math";

/** Gives words and symbols in the text the colour of their mark in the figures. */
function inkStyles(): string {
  const rules = (Object.keys({ ...schemes, ...partColours }) as Ink[]).map(
    (ink) =>
      `[data-ink="${ink}"] { color: ${colourOf(light, ink)} }\n` +
      `[data-theme="dark"] [data-ink="${ink}"] { color: ${colourOf(dark, ink)} }\n`,
  );
  return rules.join("");
}

/** They take a second to compute, so `npm run dev` keeps its first ones. */
let thumbnails: Record<string, string> | undefined;

async function drawThumbnails(): Promise<Record<string, string>> {
  type Module = typeof import("../web/site/build/thumbnails.js");
  const { thumbnailsOf } = await importBundled<Module>("web/site/build/thumbnails.ts");
  return thumbnailsOf((page) => readFileSync(`${source}/pages/${page}.html`, "utf8"));
}

/**
 * dist/site/: flat, with relative addresses, so that it works below any path and from file://.
 * `packages` are those inside the element's scripts.
 */
export async function buildSite(packages: string[]): Promise<void> {
  thumbnails ??= await drawThumbnails();
  rmSync(target, { recursive: true, force: true });
  mkdirSync(target, { recursive: true });
  const figureNames = ["plane", "image", "regression"];
  for (const file of readdirSync(`${source}/pages`)) {
    const page = renderPage(file.replace(".html", ""), thumbnails);
    writeFileSync(`${target}/${file}`, page);
    for (const [, study] of page.matchAll(/<langevin-lab study="(.*?)"/g)) figureNames.push(study);
  }
  await bundleScript("web/site/main.ts", `${target}/site.js`, {
    figureNames: JSON.stringify(figureNames),
  });
  const styles = ["site.css", "front.css", "course.css", "examples.css"].map((file) =>
    readFileSync(`${source}/${file}`, "utf8"),
  );
  writeFileSync(`${target}/site.css`, styles.join("") + inkStyles());
  for (const file of ["icon.svg", "frame.html"]) cpSync(`${source}/${file}`, `${target}/${file}`);
  for (const file of Object.keys(elementScripts))
    cpSync(`${root}dist/${file}`, `${target}/${file}`);
  // The mark makes a browser read the file as UTF-8, whatever the host says.
  writeFileSync(`${target}/NOTICES.txt`, `\ufeff${noticesFor([...packages, mathFont])}`);
  cpSync(
    `${root}node_modules/${mathFont}/files/stix-two-math-latin-400-normal.woff2`,
    `${target}/math.woff2`,
  );
}
